package dia.pipeline.periods;

import dia.pipeline.statistics.Robust;

/**
 * How much a light curve varies, as measured, with no systematics taken off. All are NaN with fewer than three epochs.
 *
 * @param epochs how many were used
 * @param reducedChiSquare about the weighted mean; 1 for noise
 * @param stetsonJ Stetson's (1996) J over successive epochs, each pair weighted by exp(-step / median step); 0 for noise,
 *     and positive for a change that is slower than the cadence
 * @param vonNeumann the mean square successive difference over the variance (von Neumann 1941); 2 for noise, and less
 *     for a smooth change. It does not use the errors
 * @param robustScatter the median absolute deviation in units of the errors, scaled to be 1 for noise. Outliers do not
 *     raise it
 */
public record VariabilityIndices(
        int epochs, double reducedChiSquare, double stetsonJ, double vonNeumann, double robustScatter) {
    static VariabilityIndices of(Epochs epochs, StarFluxes star) {
        int[] places = epochs.of(star);
        int n = places.length;
        if (n < 3) {
            return new VariabilityIndices(n, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
        }
        double[] time = new double[n];
        double[] flux = new double[n];
        double[] weight = new double[n];
        for (int i = 0; i < n; i++) {
            int given = epochs.index[places[i]];
            time[i] = epochs.time[places[i]];
            flux[i] = star.flux()[given];
            weight[i] = 1 / (star.error()[given] * star.error()[given]);
        }
        double mean = Curve.mean(flux, weight);
        double median = Robust.median(flux);
        double chiSquare = 0;
        double[] deviations = new double[n];
        for (int i = 0; i < n; i++) {
            chiSquare += weight[i] * (flux[i] - mean) * (flux[i] - mean);
            deviations[i] = (flux[i] - median) * Math.sqrt(weight[i]);
        }
        return new VariabilityIndices(
                n,
                chiSquare / (n - 1),
                stetsonJ(time, flux, weight),
                vonNeumann(flux),
                Robust.sigmaAbout(0, deviations, n));
    }

    private static double stetsonJ(double[] time, double[] flux, double[] weight) {
        int n = time.length;
        double bias = n / (n - 1.0);
        // Stetson's mean, which gives less weight to outliers.
        double mean = Robust.median(flux);
        double[] lowered = new double[n];
        for (int pass = 0; pass < 5; pass++) {
            for (int i = 0; i < n; i++) {
                lowered[i] = weight[i] / (1 + bias * weight[i] * (flux[i] - mean) * (flux[i] - mean) / 4);
            }
            mean = Curve.mean(flux, lowered);
        }
        double cadence = Epochs.cadence(time);
        double sum = 0;
        double total = 0;
        for (int i = 1; i < n; i++) {
            double product = bias * (flux[i] - mean) * (flux[i - 1] - mean) * Math.sqrt(weight[i] * weight[i - 1]);
            double pair = time[i] == time[i - 1] ? 1 : Math.exp((time[i - 1] - time[i]) / cadence);
            sum += pair * Math.copySign(Math.sqrt(Math.abs(product)), product);
            total += pair;
        }
        return sum / total;
    }

    static double vonNeumann(double[] values) {
        double mean = 0;
        for (double value : values) {
            mean += value / values.length;
        }
        double steps = 0;
        double squares = 0;
        for (int i = 0; i < values.length; i++) {
            double step = i == 0 ? 0 : values[i] - values[i - 1];
            steps += step * step;
            squares += (values[i] - mean) * (values[i] - mean);
        }
        return steps > 0 ? steps / squares : Double.NaN;
    }
}
