package dia.pipeline.periods;

import java.util.Arrays;

/**
 * The chance that some values, drawn at random from a light curve, add up to as little as those in a dip do. It holds for
 * noise of any distribution, outliers included. The tail is a double saddlepoint approximation (Skovgaard 1987), kept
 * between Chernoff's bound and the chance of one particular draw.
 */
final class Permutations {
    private final double[] values;
    private final int drawn;

    /** The tilted draw takes a value with log odds of {@code offset - slope * value}. */
    private double offset;

    private Permutations(double[] values, int drawn) {
        this.values = values;
        this.drawn = drawn;
    }

    /** @param inside 1 for the values in the dip, 0 for the others */
    static double chance(double[] values, double[] inside) {
        int n = values.length;
        double mean = Arrays.stream(values).sum() / n;
        double rms = Math.sqrt(
                Arrays.stream(values).map(v -> (v - mean) * (v - mean)).sum() / n);
        double[] scaled = Arrays.stream(values).map(v -> (v - mean) / rms).toArray();
        int drawn = (int) Arrays.stream(inside).sum();
        double sum = 0;
        for (int i = 0; i < n; i++) {
            sum += inside[i] * scaled[i];
        }
        return drawn > 0 && drawn < n && sum < 0 ? new Permutations(scaled, drawn).tail(sum) : 1;
    }

    private double tail(double sum) {
        double low = 1e-2;
        double high = 1e3;
        for (int pass = 0; pass < 14; pass++) {
            double slope = Math.sqrt(low * high);
            if (balance(slope)[1] > sum) {
                low = slope;
            } else {
                high = slope;
            }
        }
        double[] moments = balance(low);
        int n = values.length;
        double logChoices = 0;
        for (int i = 0; i < drawn; i++) {
            logChoices += Math.log((n - i) / (i + 1.0));
        }
        double logBound = low * sum - offset * drawn - logChoices;
        for (double value : values) {
            double odds = offset - low * value;
            logBound += Math.max(odds, 0) + Math.log1p(Math.exp(-Math.abs(odds)));
        }
        double spread = 2 * Math.PI * low * Math.sqrt(Math.max(0, moments[2] * moments[4] - moments[3] * moments[3]));
        return Math.min(1, Math.max(Math.exp(-logChoices), Math.exp(logBound) / Math.max(1, spread)));
    }

    /** Sets the offset at which the tilted draw takes the right number of values, and returns its moments. */
    private double[] balance(double slope) {
        double low = slope * Arrays.stream(values).min().orElse(0) - 30;
        double high = slope * Arrays.stream(values).max().orElse(0) + 30;
        double[] moments = moments(slope);
        for (int pass = 0; pass < 60 && Math.abs(moments[0] - drawn) > 1e-4; pass++) {
            if (moments[0] > drawn) {
                high = Math.min(high, offset);
            } else {
                low = Math.max(low, offset);
            }
            double newton = offset + (drawn - moments[0]) / moments[2];
            offset = newton > low && newton < high ? newton : (low + high) / 2;
            moments = moments(slope);
        }
        return moments;
    }

    /** The means of the count and the sum, then the count's variance, their covariance and the sum's variance. */
    private double[] moments(double slope) {
        double[] moments = new double[5];
        for (double value : values) {
            double taken = 1 / (1 + Math.exp(slope * value - offset));
            double variance = taken * (1 - taken);
            moments[0] += taken;
            moments[1] += taken * value;
            moments[2] += variance;
            moments[3] += variance * value;
            moments[4] += variance * value * value;
        }
        return moments;
    }
}
