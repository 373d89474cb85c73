package dia.core.pixels;

import dia.api.Image;
import dia.api.Mask;
import dia.api.MaskBit;
import dia.core.compute.Arithmetic;
import dia.core.run.Execution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The pixels of one frame that are not ordinary, kept as runs because they are few. */
final class Flaws {
    private static final int BAND = 64;
    private static final int[] NONE = {};

    private final int width;

    /** For each row, triples of first column, end column and mask bits. */
    private final int[][] runs;

    Flaws(Image image, @Nullable Mask mask, @Nullable Image variance, double saturation, Execution execution) {
        width = image.width();
        runs = new int[image.height()][];
        execution.forEach((runs.length + BAND - 1) / BAND, band -> {
            double[] values = new double[width];
            short[] bits = new short[width];
            int[] found = new int[3 * width];
            for (int y = band * BAND; y < Math.min(runs.length, (band + 1) * BAND); y++) {
                boolean any = mask != null;
                if (mask != null) {
                    mask.readRow(0, y, width, bits, 0);
                }
                image.readRow(0, y, width, values, 0);
                any |= flag(values, saturation, bits);
                if (variance != null) {
                    variance.readRow(0, y, width, values, 0);
                    any |= flag(values, Double.POSITIVE_INFINITY, bits);
                }
                runs[y] = any ? takeRuns(bits, found) : NONE;
            }
        });
    }

    private static boolean flag(double[] values, double saturation, short[] bits) {
        double ceiling = Math.min(saturation, Arithmetic.HUGE);
        boolean any = false;
        for (int x = 0; x < values.length; x++) {
            double value = values[x];
            if (!(value < ceiling && value > -Arithmetic.HUGE)) {
                any = true;
                if ((bits[x] & MaskBit.UNUSABLE) == 0) {
                    bits[x] |= (short) (Math.abs(value) < Arithmetic.HUGE ? MaskBit.SATURATED : MaskBit.BAD).value();
                }
            }
        }
        return any;
    }

    /** Encodes the row, and leaves it zeroed for the next. */
    private static int[] takeRuns(short[] bits, int[] found) {
        int length = 0;
        for (int x = 0; x < bits.length; x++) {
            if (bits[x] != 0) {
                if (length == 0 || found[length - 2] != x || found[length - 1] != bits[x]) {
                    found[length] = x;
                    found[length + 2] = bits[x];
                    length += 3;
                }
                found[length - 2] = x + 1;
                bits[x] = 0;
            }
        }
        return length == 0 ? NONE : Arrays.copyOf(found, length);
    }

    /**
     * Marks each pixel x of a row whose footprint, centred on this frame's (x + offsetX, y), touches a flaw.
     *
     * @param translation gives the bits to set for a run's bits; beyond the frame, the bits are {@link MaskBit#EDGE}
     */
    void paint(Footprint footprint, int offsetX, int y, IntUnaryOperator translation, short[] row) {
        int edge = translation.applyAsInt(MaskBit.EDGE.value());
        for (Footprint.Span span : footprint.spans()) {
            int source = y + span.s();
            if (source < 0 || source >= runs.length) {
                or(row, 0, row.length, edge);
                continue;
            }
            or(row, 0, -offsetX - span.first(), edge);
            or(row, width - offsetX - span.last(), row.length, edge);
            int[] flaws = runs[source];
            for (int i = 0; i < flaws.length; i += 3) {
                int bits = translation.applyAsInt(flaws[i + 2]);
                or(row, flaws[i] - offsetX - span.last(), flaws[i + 1] - offsetX - span.first(), bits);
            }
        }
    }

    /**
     * The image, with each pixel that has one of these bits given the value of the nearest pixel before or after it in its row
     * that has none: the lower of the two, so that no star is smeared across a hole.
     */
    Image filled(Image image, int bits) {
        if (Arrays.stream(runs)
                .noneMatch(row -> IntStream.range(0, row.length / 3).anyMatch(i -> (row[3 * i + 2] & bits) != 0))) {
            return image;
        }
        ImageBuffer buffer = new ImageBuffer(image.grid(), image.isDoublePrecision());
        double[] values = new double[width];
        for (int y = 0; y < runs.length; y++) {
            image.readRow(0, y, width, values, 0);
            int[] row = runs[y];
            for (int i = 0; i < row.length; i += 3) {
                int from = row[i];
                boolean bad = (row[i + 2] & bits) != 0;
                while (bad && i + 3 < row.length && row[i + 3] == row[i + 1] && (row[i + 5] & bits) != 0) {
                    i += 3;
                }
                if (bad) {
                    Arrays.fill(
                            values, from, row[i + 1], lower(valueAt(values, from - 1), valueAt(values, row[i + 1])));
                }
            }
            buffer.setRow(y, values);
        }
        return buffer.toImage();
    }

    /** The first and the end column of each stretch of a row's pixels that have one of these bits. */
    List<int[]> runsWith(int bits, int y) {
        List<int[]> found = new ArrayList<>();
        int[] row = runs[y];
        for (int i = 0; i < row.length; i += 3) {
            if ((row[i + 2] & bits) != 0) {
                boolean joined = !found.isEmpty() && found.get(found.size() - 1)[1] == row[i];
                found.add(new int[] {joined ? found.remove(found.size() - 1)[0] : row[i], row[i + 1]});
            }
        }
        return found;
    }

    private static double valueAt(double[] values, int x) {
        return x >= 0 && x < values.length ? values[x] : Double.NaN;
    }

    private static double lower(double a, double b) {
        return a < b || Double.isNaN(b) ? a : b;
    }

    private static void or(short[] row, int from, int to, int bits) {
        int end = bits == 0 ? 0 : Math.min(to, row.length);
        for (int x = Math.max(from, 0); x < end; x++) {
            row[x] |= (short) bits;
        }
    }
}
