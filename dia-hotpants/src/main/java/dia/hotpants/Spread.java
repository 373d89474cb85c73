package dia.hotpants;

import java.util.Arrays;

/** Where values lie, and how they scatter. Both are 0 for no values. */
record Spread(double centre, double scatter) {
    /** This many values give a scatter to about 3%. */
    static final int SAMPLE = 1600;

    /** A Gaussian's standard deviation, in median absolute deviations. */
    static final double SIGMA_PER_MAD = 1.4826;

    private static final int CLIPPING_ROUNDS = 4;

    /** The median, and the median absolute deviation as a standard deviation, of the first values. */
    static Spread robust(float[] values, int count) {
        if (count == 0) {
            return new Spread(0, 0);
        }
        float[] copy = Arrays.copyOf(values, count);
        float median = median(copy);
        for (int i = 0; i < count; i++) {
            copy[i] = Math.abs(copy[i] - median);
        }
        return new Spread(median, SIGMA_PER_MAD * median(copy));
    }

    static Spread robust(float[] values) {
        return robust(values, values.length);
    }

    private static float median(float[] values) {
        Arrays.sort(values);
        return (values[(values.length - 1) / 2] + values[values.length / 2]) / 2;
    }

    /** The mean and standard deviation of the first values, without those that lie some sigmas from the mean. */
    static Spread clipped(float[] values, int count, double sigmas) {
        float[] sample = new float[Math.min(count, SAMPLE)];
        for (int i = 0; i < sample.length; i++) {
            sample[i] = values[(int) ((long) i * count / sample.length)];
        }
        Spread spread = robust(sample);
        for (int round = 0; round < CLIPPING_ROUNDS; round++) {
            spread = spread.within(values, count, spread.scatter > 0 ? sigmas * spread.scatter : Double.MAX_VALUE);
        }
        return spread;
    }

    static Spread clipped(float[] values, double sigmas) {
        return clipped(values, values.length, sigmas);
    }

    private Spread within(float[] values, int count, double reach) {
        double sum = 0;
        double squares = 0;
        int kept = 0;
        for (int i = 0; i < count; i++) {
            double offset = values[i] - centre;
            if (Math.abs(offset) <= reach) {
                sum += offset;
                squares += offset * offset;
                kept++;
            }
        }
        return kept < 2
                ? this
                : new Spread(centre + sum / kept, Math.sqrt(Math.max(0, squares - sum * sum / kept) / (kept - 1)));
    }
}
