package dia.io.fits;

import java.util.Arrays;
import java.util.Optional;

/** A row rounded to multiples of a step, under SUBTRACTIVE_DITHER_2. No value moves by more than half the step. */
record QuantisedRow(int[] stored, double step, double zero) {
    /** The integer that stands for NaN. */
    static final int BLANK = -2_147_483_647;

    private static final int SAMPLE = 256;

    /** Empty if the row has no measurable noise, an infinity, or too wide a range. A positive row stays positive. */
    static Optional<QuantisedRow> of(double[] values, double levels, Dither dither) {
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (double value : values) {
            if (value != 0 && !Double.isNaN(value)) {
                least = Math.min(least, value);
                most = Math.max(most, value);
            }
        }
        double step = Math.min(noise(values) / levels, least > 0 ? least : Double.POSITIVE_INFINITY);
        if (!(step > 0 && (most - least) / step < 2e9)) {
            return Optional.empty();
        }
        int[] stored = new int[values.length];
        for (int i = 0; i < values.length; i++) {
            double level = (values[i] - least) / step + dither.next();
            stored[i] = Double.isNaN(level) ? BLANK : values[i] == 0 ? Dither.ZERO : (int) Math.floor(level);
        }
        return Optional.of(new QuantisedRow(stored, step, least));
    }

    /** The standard deviation of the noise, from the median size of second differences; 0 with too few pixels. */
    private static double noise(double[] values) {
        double[] sizes = new double[2 * SAMPLE];
        int count = 0;
        for (int i = 2; i < values.length - 2; i += Math.max(1, values.length / SAMPLE)) {
            double size = Math.abs(2 * values[i] - values[i - 2] - values[i + 2]);
            if (values[i] != 0 && Double.isFinite(size)) {
                sizes[count++] = size;
            }
        }
        Arrays.sort(sizes, 0, count);
        return count < 8 ? 0 : sizes[count / 2] * 1.4826 / Math.sqrt(6);
    }
}
