package dia.pipeline.periods;

import java.util.Arrays;

/**
 * Tells a period from an outburst. Noise explains neither, and a flare in a few nights can follow a sinusoid closely, but
 * only a period is there in every third of the series.
 */
final class Persistence {
    private static final int PARTS = 3;

    /** A part fails if its amplitude is below this share of the whole's by two standard errors. */
    private static final double LEAST_SHARE = 1 / 3.0;

    private Persistence() {}

    static boolean holds(Curve curve, double period) {
        double[][] terms = LombScargle.terms(curve, 1 / period);
        double[] values = curve.detrended(curve.trimmed(), terms);
        double[] left = curve.residuals(values, terms);
        double[] wave = new double[curve.size];
        Arrays.setAll(wave, i -> values[i] - left[i]);
        for (int part = 0; part < PARTS; part++) {
            int from = part * curve.size / PARTS;
            int to = (part + 1) * curve.size / PARTS;
            // In less than a cycle, a curve that is no sinusoid may well run against one.
            if (curve.time[to - 1] - curve.time[from] >= period
                    && absent(
                            Arrays.copyOfRange(values, from, to),
                            Arrays.copyOfRange(wave, from, to),
                            Arrays.copyOfRange(curve.weight, from, to))) {
                return false;
            }
        }
        return true;
    }

    private static boolean absent(double[] values, double[] wave, double[] weight) {
        double meanValue = Curve.mean(values, weight);
        double meanWave = Curve.mean(wave, weight);
        double waves = 0;
        double products = 0;
        double squares = 0;
        for (int i = 0; i < values.length; i++) {
            waves += weight[i] * (wave[i] - meanWave) * (wave[i] - meanWave);
            products += weight[i] * (wave[i] - meanWave) * (values[i] - meanValue);
            squares += weight[i] * (values[i] - meanValue) * (values[i] - meanValue);
        }
        double share = products / waves;
        double error = Math.sqrt(Math.max(0, squares - share * products) / ((values.length - 2) * waves));
        return share + 2 * error < LEAST_SHARE;
    }
}
