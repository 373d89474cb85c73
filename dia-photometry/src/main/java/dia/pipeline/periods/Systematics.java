package dia.pipeline.periods;

import dia.pipeline.statistics.Robust;
import dia.pipeline.statistics.Selection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * What the stars of a series have in common: trends, found one by one with SysRem (Tamuz, Mazeh and Zucker 2005), and
 * epochs that are noisier than their errors say. Each star counts alike, however much it varies.
 */
final class Systematics {
    /** A trend must stand without the stars that show it most: a variable and the neighbours that it spills into. */
    private static final int LEFT_OUT = 5;

    /** Each trend takes a degree of freedom from every star, so there is at most one for so many epochs. */
    private static final int EPOCHS_PER_TREND = 8;

    private static final int MOST_TRENDS = 8;
    private static final int ITERATIONS = 20;

    private final Epochs epochs;
    private double[][] trends = new double[0][];
    private double[] errorScale;

    /** A star's winsorised residuals, with weights that give them unit variance. */
    private record Residuals(int[] places, double[] value, double[] weight) {}

    Systematics(Epochs epochs, List<StarFluxes> sample) {
        this.epochs = epochs;
        errorScale = new double[epochs.count()];
        Arrays.fill(errorScale, 1);
        double[] unscaled = errorScale;
        errorScale = scatter(residuals(sample));
        while (trends.length < Math.min(MOST_TRENDS, epochs.count() / EPOCHS_PER_TREND)) {
            Optional<double[]> next = nextTrend(residuals(sample));
            if (next.isEmpty()) {
                break;
            }
            trends = Arrays.copyOf(trends, trends.length + 1);
            trends[trends.length - 1] = next.get();
        }
        errorScale = unscaled;
        // The scatter that a noisy epoch adds to its star hides part of its own, so the scale is found in steps.
        for (int pass = 0; pass < 2; pass++) {
            double[] further = scatter(residuals(sample));
            Arrays.setAll(further, j -> further[j] * errorScale[j]);
            errorScale = further;
        }
    }

    Curve curve(StarFluxes star) {
        return new Curve(epochs, star, trends, errorScale);
    }

    int trendCount() {
        return trends.length;
    }

    private List<Residuals> residuals(List<StarFluxes> sample) {
        List<Residuals> all = new ArrayList<>();
        for (StarFluxes star : sample) {
            Curve curve = curve(star);
            if (curve.freedom() >= PeriodSearch.LEAST_FREEDOM) {
                double[] left = curve.residuals(curve.clipped());
                double variance = curve.chiSquare(left) / curve.freedom();
                if (variance > 0) {
                    double[] weight =
                            Arrays.stream(curve.weight).map(w -> w / variance).toArray();
                    all.add(new Residuals(curve.places, left, weight));
                }
            }
        }
        return all;
    }

    /** Each epoch's scatter over the usual one, where it is higher by three standard errors; elsewhere 1. */
    private double[] scatter(List<Residuals> stars) {
        int count = epochs.count();
        double[][] deviations = new double[count][stars.size()];
        int[] filled = new int[count];
        for (Residuals star : stars) {
            for (int i = 0; i < star.places.length; i++) {
                int j = star.places[i];
                deviations[j][filled[j]++] = star.value[i] * Math.sqrt(star.weight[i]);
            }
        }
        double[] scatter = new double[count];
        Arrays.setAll(scatter, j -> Robust.sigmaAbout(0, deviations[j], filled[j]));
        double usual = Robust.median(scatter);
        for (int j = 0; j < count; j++) {
            double ratio = scatter[j] / usual;
            boolean noisy = filled[j] > 2 * LEFT_OUT && ratio > 1 + 3 * Robust.MAD_ERROR / Math.sqrt(filled[j]);
            scatter[j] = noisy && Double.isFinite(ratio) ? ratio : 1;
        }
        return scatter;
    }

    private Optional<double[]> nextTrend(List<Residuals> stars) {
        if (stars.size() < 2 * LEFT_OUT) {
            return Optional.empty();
        }
        double[] trend = new double[epochs.count()];
        for (int s = 0; s < stars.size(); s++) {
            // Any start will do that is not orthogonal to the answer.
            Residuals star = stars.get(s);
            for (int i = 0; i < star.places.length; i++) {
                trend[star.places[i]] += (1 + Math.sin(s)) * star.value[i] * Math.sqrt(star.weight[i]);
            }
        }
        int[] order = Selection.ascendingOrder(improve(trend, stars), stars.size());
        List<Residuals> others = Arrays.stream(order, 0, stars.size() - LEFT_OUT)
                .mapToObj(stars::get)
                .toList();
        double explained = Arrays.stream(improve(trend, others)).sum();
        // The largest eigenvalue that noise gives, and three times the scale of its scatter (Johnstone 2001).
        double rows = Math.sqrt(others.size());
        double columns = Math.sqrt(epochs.count() - 1.0 - trends.length);
        double chance = (rows + columns) * (rows + columns + 3 * Math.cbrt(1 / rows + 1 / columns));
        return explained > chance ? Optional.of(trend) : Optional.empty();
    }

    /** Fits the stars' shares and the trend in turn, and returns the chi-square that it explains of each star. */
    private static double[] improve(double[] trend, List<Residuals> stars) {
        double[] explained = new double[stars.size()];
        for (int pass = 0; pass < ITERATIONS; pass++) {
            double[] sum = new double[trend.length];
            double[] total = new double[trend.length];
            for (int s = 0; s < explained.length; s++) {
                Residuals star = stars.get(s);
                double product = 0;
                double norm = Double.MIN_NORMAL;
                for (int i = 0; i < star.places.length; i++) {
                    double term = trend[star.places[i]];
                    product += star.weight[i] * term * star.value[i];
                    norm += star.weight[i] * term * term;
                }
                double share = product / norm;
                explained[s] = share * product;
                for (int i = 0; i < star.places.length; i++) {
                    sum[star.places[i]] += star.weight[i] * share * star.value[i];
                    total[star.places[i]] += star.weight[i] * share * share;
                }
            }
            Arrays.setAll(trend, j -> total[j] > 0 ? sum[j] / total[j] : 0);
            double rms = Math.sqrt(Arrays.stream(trend).map(v -> v * v).sum() / trend.length);
            Arrays.setAll(trend, j -> rms > 0 ? trend[j] / rms : 0);
        }
        return explained;
    }
}
