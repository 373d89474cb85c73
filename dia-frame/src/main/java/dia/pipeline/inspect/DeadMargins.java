package dia.pipeline.inspect;

import dia.pipeline.statistics.Robust;
import java.util.Arrays;

/**
 * Finds the strips along a frame's edges that show no sky: overscan and prescan, covered rows, and the first lines that a
 * detector reads. They end in a step along a whole row or column, which nothing on the sky does. The headers' sections
 * are not asked, since they outlive trimming.
 */
final class DeadMargins {
    private static final int WIDEST = 160;
    /** A strip takes no more than one in so many of the frame's lines. */
    private static final int ONE_IN = 7;

    private static final int SAMPLES = 48;
    /** The step may be spread over so many lines. */
    private static final int SLOPE = 3;
    /** So many lines beyond it show the sky. */
    private static final int INNER = 8;

    /** The least step, in the noise of a pixel and in the range of the inner lines. */
    private static final double SIGMAS = 2.5;

    private static final double RANGES = 4;

    private final MaskedImage image;
    private final boolean columns;
    private final boolean far;
    private final int length;
    private final double[] values = new double[SAMPLES];

    private DeadMargins(MaskedImage image, boolean columns, boolean far) {
        this.image = image;
        this.columns = columns;
        this.far = far;
        length = columns ? image.height : image.width;
    }

    /** Marks the strips as bad, and returns the width of the widest. */
    static int blank(MaskedImage image, double quantum) {
        int widest = 0;
        for (int edge = 0; edge < 4; edge++) {
            DeadMargins margin = new DeadMargins(image, edge < 2, edge % 2 == 1);
            int width = margin.width(quantum);
            for (int k = 0; k < width * margin.length; k++) {
                image.blank(margin.index(k / margin.length, k % margin.length));
            }
            widest = Math.max(widest, width);
        }
        return widest;
    }

    private int index(int line, int along) {
        return columns
                ? along * image.width + (far ? image.width - 1 - line : line)
                : (far ? image.height - 1 - line : line) * image.width + along;
    }

    private int width(double quantum) {
        int most = Math.min(WIDEST, (columns ? image.width : image.height) / ONE_IN);
        if (most < SLOPE || length < SAMPLES) {
            return 0;
        }
        double[] levels = new double[most + SLOPE + INNER];
        for (int line = 0; line < levels.length; line++) {
            levels[line] = level(line);
        }
        double noise = Math.max(quantum, noise(levels.length - 1));
        for (int width = most; width > 0; width--) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int line = width + SLOPE; line < width + SLOPE + INNER; line++) {
                low = Math.min(low, levels[line]);
                high = Math.max(high, levels[line]);
            }
            double step = Math.max(SIGMAS * noise, RANGES * (high - low));
            if (liesOutside(levels, width, low - step, high + step) && isAbrupt(width)) {
                int whole = width;
                while (levels[whole] < low - noise || levels[whole] > high + noise) {
                    whole++;
                }
                return whole;
            }
        }
        return 0;
    }

    /** Whether the last of the first lines has a level outside a range, and none has one inside it. */
    private static boolean liesOutside(double[] levels, int count, double low, double high) {
        boolean outside = levels[count - 1] < low || levels[count - 1] > high;
        for (int line = 0; outside && line < count; line++) {
            outside = !(levels[line] >= low && levels[line] <= high);
        }
        return outside;
    }

    /** The median; NaN if half of the line is missing. */
    private double level(int line) {
        int count = 0;
        for (int k = 0; k < SAMPLES; k++) {
            values[count] = image.pixels[index(line, along(k))];
            count += MaskedImage.isValue(values[count]) ? 1 : 0;
        }
        return count < SAMPLES / 2 ? Double.NaN : Robust.median(values, count);
    }

    /** Whether the step is there all along the line, and far exceeds the next one. A nebula's slope fails both. */
    private boolean isAbrupt(int width) {
        double[] steps = differences(width - 1, width + SLOPE);
        double next = Robust.sigmaAbout(0, differences(width + SLOPE, width + 2 * SLOPE + 1), SAMPLES);
        return Robust.quantile(steps, 0.1) * Robust.quantile(steps, 0.9) > 0
                && Math.abs(Robust.median(steps)) > SIGMAS * next;
    }

    private double noise(int line) {
        return Robust.sigmaAbout(0, differences(line, line - 2), SAMPLES) / Math.sqrt(2);
    }

    private double[] differences(int line, int other) {
        double[] differences = new double[SAMPLES];
        Arrays.setAll(differences, k -> image.pixels[index(line, along(k))] - image.pixels[index(other, along(k))]);
        return differences;
    }

    private int along(int sample) {
        return (2 * sample + 1) * length / (2 * SAMPLES);
    }
}
