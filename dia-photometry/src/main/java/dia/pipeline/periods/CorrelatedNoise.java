package dia.pipeline.periods;

import java.util.Arrays;

/**
 * Tests a model against noise that may be correlated: white noise plus either a damped random walk or an offset for each
 * night. The noise is fitted anew with the model and without it, by restricted likelihood (Patterson and Thompson 1971),
 * which a Kalman filter gives in one pass over the epochs.
 */
final class CorrelatedNoise {
    /** The least share of the variance that a fit is taken to leave; less is rounding. */
    static final double LEAST_LEFT = 1e-12;

    /** Epochs that are further apart, in days, are in different nights. */
    private static final double DAYTIME = 0.3;

    /** The correlated variance is tried from a thirtieth of the white one to 60,000 times it, in steps of three. */
    private static final double WEAKEST = 1 / 27.0;

    private static final double STRONGEST = 1e5;

    private final Curve curve;
    private final double[][] columns;
    private final int tested;
    private double with = Double.NEGATIVE_INFINITY;
    private double without = Double.NEGATIVE_INFINITY;

    private CorrelatedNoise(Curve curve, double[] values, double[][] terms, int tested) {
        this.curve = curve;
        this.tested = tested;
        columns = Arrays.copyOf(terms, terms.length + 1);
        columns[terms.length] = values;
    }

    /**
     * The logarithm of the likelihood ratio for the last terms of a model. For two terms in white noise it is minus the
     * logarithm of their chance.
     *
     * @param tested how many of the model's terms are in question; the others and the trends are always fitted
     */
    static double evidence(Curve curve, double[] values, double[][] model, int tested) {
        CorrelatedNoise noise = new CorrelatedNoise(curve, values, curve.with(model), tested);
        double[] time = curve.time;
        double[] memory = new double[curve.size];
        noise.fit(memory, 0);
        Arrays.setAll(memory, i -> i > 0 && time[i] - time[i - 1] < DAYTIME ? 1 : 0);
        noise.fitStrengths(memory);
        double span = time[curve.size - 1] - time[0];
        for (double scale = Epochs.cadence(time); scale < 4 * span; scale *= 4) {
            for (int i = 1; i < curve.size; i++) {
                memory[i] = Math.exp((time[i - 1] - time[i]) / scale);
            }
            noise.fitStrengths(memory);
        }
        double evidence = noise.with - noise.without;
        return evidence > 0 ? evidence : 0;
    }

    private void fitStrengths(double[] memory) {
        double white = curve.size / Arrays.stream(curve.weight).sum();
        for (double strength = WEAKEST; strength < STRONGEST; strength *= 3) {
            fit(memory, strength * white);
        }
    }

    /** @param memory the correlation of each epoch's correlated noise with that of the one before */
    private void fit(double[] memory, double variance) {
        int count = columns.length;
        double[][] products = new double[count][count];
        double[] state = new double[count];
        double[] innovation = new double[count];
        double uncertainty = variance;
        double logDeterminant = 0;
        double determinant = 1;
        for (int i = 0; i < curve.size; i++) {
            uncertainty = variance + memory[i] * memory[i] * (uncertainty - variance);
            double growth = 1 + uncertainty * curve.weight[i];
            double weight = curve.weight[i] / growth;
            determinant *= growth;
            if (determinant > 1e200) {
                logDeterminant += Math.log(determinant);
                determinant = 1;
            }
            for (int k = 0; k < count; k++) {
                innovation[k] = columns[k][i] - memory[i] * state[k];
                state[k] = memory[i] * state[k] + uncertainty * weight * innovation[k];
                for (int m = 0; m <= k; m++) {
                    products[k][m] += weight * innovation[k] * innovation[m];
                }
            }
            uncertainty /= growth;
        }
        score(products, logDeterminant + Math.log(determinant));
    }

    /** Eliminates the terms one by one, which leaves the chi-square in the last element. */
    private void score(double[][] products, double noiseDeterminant) {
        int terms = products.length - 1;
        double logDeterminant = noiseDeterminant;
        double before = 0;
        double ridge = 1e-10 * products[0][0];
        for (int k = 0; k < terms; k++) {
            if (k == terms - tested) {
                before = products[terms][terms];
            }
            double pivot = products[k][k] + ridge;
            logDeterminant += Math.log(pivot);
            for (int row = k + 1; row <= terms; row++) {
                for (int column = k + 1; column <= row; column++) {
                    products[row][column] -= products[row][k] * products[column][k] / pivot;
                }
            }
        }
        double after = Math.max(products[terms][terms], LEAST_LEFT * before);
        int freedom = curve.size - terms;
        if (Double.isFinite(logDeterminant) && before > 0) {
            with = Math.max(with, -(freedom * Math.log(after) + logDeterminant) / 2);
            without = Math.max(without, -(freedom * Math.log(before) + logDeterminant) / 2);
        }
    }
}
