package dia.pipeline.periods;

import dia.pipeline.statistics.LeastSquares;
import dia.pipeline.statistics.Robust;
import dia.pipeline.statistics.Selection;
import java.util.Arrays;

/** One star's measured epochs in order of time, with weights that can be trusted and the shared trends taken off. */
final class Curve {
    /** Values are pulled in to this many robust sigmas. That alters 1 in 2,000 of Gaussian noise, and no sinusoid. */
    private static final double CLIP = 3.5;

    /** The median of the square of a unit Gaussian. */
    private static final double MEDIAN_SQUARE = 1 / (Robust.SIGMA_PER_MAD * Robust.SIGMA_PER_MAD);

    /** A dip needs this many epochs; fewer low ones are outliers. */
    static final int FEWEST_IN_DIP = 3;

    final int size;

    /** The places of the epochs among all those of the series. */
    final int[] places;

    final double[] time;
    final double[] weight;

    /** A constant, then the shared trends, at these epochs. */
    final double[][] trends;

    /** The fluxes without {@link #level} and the trends. */
    final double[] value;

    final double level;

    /**
     * @param shared the trends, at all epochs of the series
     * @param errorScale what the errors of each epoch of the series are multiplied by
     */
    Curve(Epochs epochs, StarFluxes star, double[][] shared, double[] errorScale) {
        places = epochs.of(star);
        size = places.length;
        time = new double[size];
        value = new double[size];
        weight = new double[size];
        trends = new double[1 + shared.length][size];
        double[] error = new double[size];
        for (int i = 0; i < size; i++) {
            int place = places[i];
            time[i] = epochs.time[place];
            value[i] = star.flux()[epochs.index[place]];
            error[i] = star.error()[epochs.index[place]] * errorScale[place];
            trends[0][i] = 1;
            for (int k = 0; k < shared.length; k++) {
                trends[k + 1][i] = shared[k][place];
            }
        }
        double removed = centre();
        weigh(error);
        for (int pass = 0; pass < 3 && shared.length > 0 && size > trends.length; pass++) {
            double[] coefficients = fit(trends, clipped());
            subtract(value, trends, coefficients, trends.length);
            removed += coefficients[0] + centre();
            weigh(error);
        }
        level = removed;
    }

    private double centre() {
        double median = Robust.median(value);
        for (int i = 0; i < size; i++) {
            value[i] -= median;
        }
        return median;
    }

    /**
     * Adds to every variance what the errors leave unexplained of the scatter. No epoch gets more than twice the weight of
     * the best quarter, so that an error that is far too small cannot rule a fit.
     */
    private void weigh(double[] error) {
        double[] excess = new double[size];
        for (int i = 0; i < size; i++) {
            excess[i] = value[i] * value[i] / MEDIAN_SQUARE - error[i] * error[i];
        }
        double jitter = Math.max(0, Selection.median(excess, size));
        double good = Robust.quantile(error, 0.25);
        for (int i = 0; i < size; i++) {
            weight[i] = 1 / (Math.max(error[i] * error[i], good * good / 2) + jitter);
        }
    }

    /** The values, winsorised. */
    double[] clipped() {
        return clip(value, 0);
    }

    /** The values with gross outliers taken out: beyond the clip they fall back to zero, as in Hampel's estimator. */
    double[] trimmed() {
        double[] trimmed = clipped();
        Arrays.setAll(
                trimmed, i -> Math.copySign(Math.max(0, 2 * Math.abs(trimmed[i]) - Math.abs(value[i])), value[i]));
        return trimmed;
    }

    /** The values, winsorised, but with a dip of several epochs left as deep as it is. */
    double[] clippedAboveDips() {
        return clip(value, Selection.select(value.clone(), size, Math.min(size, FEWEST_IN_DIP) - 1));
    }

    private double[] clip(double[] values, double keptDownTo) {
        double scatter = Robust.sigmaAbout(0, standardised(values), size);
        double[] clipped = new double[size];
        for (int i = 0; i < size; i++) {
            double limit = CLIP * (scatter > 0 ? scatter : 1) / Math.sqrt(weight[i]);
            clipped[i] = Math.max(Math.min(-limit, keptDownTo), Math.min(limit, values[i]));
        }
        return clipped;
    }

    /** Each value over its standard deviation. */
    double[] standardised(double[] values) {
        double[] scaled = new double[size];
        for (int i = 0; i < size; i++) {
            scaled[i] = values[i] * Math.sqrt(weight[i]);
        }
        return scaled;
    }

    /** What is left of values once the trends and a model's terms are fitted to them. */
    double[] residuals(double[] values, double[]... model) {
        double[][] terms = with(model);
        return subtract(values.clone(), terms, fit(terms, values), terms.length);
    }

    /** The values without the trends, which are fitted together with a model so that they take none of it. */
    double[] detrended(double[] values, double[]... model) {
        double[][] terms = with(model);
        double[] left = subtract(values.clone(), terms, fit(terms, values), trends.length);
        double mean = mean(left, weight);
        for (int i = 0; i < size; i++) {
            left[i] -= mean;
        }
        return left;
    }

    /** The coefficients of the trends and then of a model, by Huber's (1964) estimator from a fit to {@code start}. */
    double[] robustFit(double[] start, double[]... model) {
        double[][] terms = with(model);
        double[] coefficients = fit(terms, start);
        for (int pass = 0; pass < 4; pass++) {
            double[] step = fit(terms, clip(subtract(value.clone(), terms, coefficients, terms.length), 0));
            Arrays.setAll(coefficients, k -> coefficients[k] + step[k]);
        }
        return coefficients;
    }

    /** The trends, followed by a model's terms. */
    double[][] with(double[]... model) {
        double[][] terms = Arrays.copyOf(trends, trends.length + model.length);
        System.arraycopy(model, 0, terms, trends.length, model.length);
        return terms;
    }

    /** The degrees of freedom that the trends leave. */
    int freedom() {
        return size - trends.length;
    }

    double chiSquare(double[] residuals) {
        double sum = 0;
        for (int i = 0; i < size; i++) {
            sum += weight[i] * residuals[i] * residuals[i];
        }
        return sum;
    }

    private double[] fit(double[][] terms, double[] values) {
        LeastSquares squares = new LeastSquares(terms.length);
        double[] row = new double[terms.length];
        double total = 0;
        for (int i = 0; i < size; i++) {
            for (int k = 0; k < row.length; k++) {
                row[k] = terms[k][i];
            }
            squares.add(row, values[i], weight[i]);
            total += weight[i];
        }
        for (int k = 0; k < row.length; k++) {
            // The terms are of order 1. One that this star's epochs leave open comes out as zero.
            squares.damp(k, 1e-10 * total);
        }
        return squares.solve().map(LeastSquares.Fit::coefficients).orElse(new double[terms.length]);
    }

    private static double[] subtract(double[] values, double[][] terms, double[] coefficients, int count) {
        for (int k = 0; k < count; k++) {
            for (int i = 0; i < values.length; i++) {
                values[i] -= coefficients[k] * terms[k][i];
            }
        }
        return values;
    }

    static double mean(double[] values, double[] weights) {
        double sum = 0;
        double total = 0;
        for (int i = 0; i < values.length; i++) {
            sum += weights[i] * values[i];
            total += weights[i];
        }
        return sum / total;
    }
}
