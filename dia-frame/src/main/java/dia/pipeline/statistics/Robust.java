package dia.pipeline.statistics;

/**
 * Estimates of location and scatter that outliers do not drag. Each ignores NaN, leaves its argument as it was, gives
 * NaN when there are no values, and takes time in proportion to their number. Quantiles follow definition 7 of Hyndman
 * and Fan 1996; Rousseeuw and Croux 1993 give the median absolute deviation's scale and efficiency.
 */
public final class Robust {
    /** A Gaussian's standard deviation over its median absolute deviation. */
    public static final double SIGMA_PER_MAD = 1.482602218505602;

    /** The relative standard error of a median absolute deviation, times the root of the number of values. */
    public static final double MAD_ERROR = 1.17;

    private static final int MAX_ROUNDS = 20;

    /**
     * What is left after clipping.
     *
     * @param mean the mean of the values kept
     * @param sigma their standard deviation, which understates a Gaussian's by 1.5% when clipped at 3 sigma
     * @param count their number
     */
    public record Clipped(double mean, double sigma, int count) {}

    private Robust() {}

    public static double median(double[] values) {
        return quantile(values, values.length, 0.5);
    }

    /** The median of the first {@code count} values. */
    public static double median(double[] values, int count) {
        return quantile(values, count, 0.5);
    }

    /** The value below which the given fraction lies, interpolated linearly between ranks. */
    public static double quantile(double[] values, double fraction) {
        return quantile(values, values.length, fraction);
    }

    /** The quantile of the first {@code count} values. */
    public static double quantile(double[] values, int count, double fraction) {
        double[] copy = new double[count];
        return Selection.quantile(copy, copyNumbers(values, count, copy), fraction);
    }

    /** The median absolute deviation, scaled to a Gaussian's standard deviation. */
    public static double sigma(double[] values) {
        return sigma(values, values.length);
    }

    /** As {@link #sigma(double[])}, of the first {@code count} values. */
    public static double sigma(double[] values, int count) {
        return sigmaAbout(median(values, count), values, count);
    }

    /** As {@link #sigma(double[], int)}, about a known centre. */
    public static double sigmaAbout(double centre, double[] values, int count) {
        double[] deviations = new double[count];
        for (int i = 0; i < count; i++) {
            deviations[i] = Math.abs(values[i] - centre);
        }
        return SIGMA_PER_MAD * Selection.quantile(deviations, copyNumbers(deviations, count, deviations), 0.5);
    }

    /**
     * The mean and scatter of those of the first {@code count} values that lie within {@code clip} standard deviations
     * of the mean, iterated from the median and its absolute deviation.
     */
    public static Clipped clipped(double[] values, int count, double clip) {
        double centre = median(values, count);
        Clipped last = new Clipped(centre, sigmaAbout(centre, values, count), 0);
        for (int round = 0; round < MAX_ROUNDS; round++) {
            Clipped next = within(values, count, last.mean(), clip * last.sigma());
            if (next.count() == 0 || next.count() == last.count()) {
                return next.count() == 0 ? last : next;
            }
            last = next;
        }
        return last;
    }

    private static Clipped within(double[] values, int count, double centre, double reach) {
        double sum = 0;
        double squares = 0;
        int kept = 0;
        for (int i = 0; i < count; i++) {
            double deviation = values[i] - centre;
            if (Math.abs(deviation) <= reach) {
                sum += deviation;
                squares += deviation * deviation;
                kept++;
            }
        }
        double variance = kept > 1 ? Math.max(0, squares - sum * sum / kept) / (kept - 1) : 0;
        return new Clipped(centre + sum / kept, Math.sqrt(variance), kept);
    }

    /** The smallest value at or below which half of the weight lies. Weights that are not positive count as none. */
    public static double weightedMedian(double[] values, double[] weights, int count) {
        double[] kept = new double[count];
        double[] weight = new double[count];
        double total = 0;
        int n = 0;
        for (int i = 0; i < count; i++) {
            if (weights[i] > 0 && !Double.isNaN(values[i])) {
                kept[n] = values[i];
                weight[n++] = weights[i];
                total += weights[i];
            }
        }
        double below = 0;
        for (int i : Selection.ascendingOrder(kept, n)) {
            below += weight[i];
            if (below >= total / 2) {
                return kept[i];
            }
        }
        return Double.NaN;
    }

    private static int copyNumbers(double[] values, int count, double[] into) {
        int n = 0;
        for (int i = 0; i < count; i++) {
            if (!Double.isNaN(values[i])) {
                into[n++] = values[i];
            }
        }
        return n;
    }
}
