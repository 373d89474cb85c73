package dia.pipeline.photometry;

import dia.core.compute.Arithmetic;
import dia.core.compute.Processor;
import dia.core.compute.Strokes;
import dia.core.model.Kernel;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** A small square of values in 32 bits, row by row, which can be filtered and interpolated. Not thread-safe. */
final class Raster {
    private static final int ROWS = Arithmetic.GROUP;

    final int side;
    /** Longer than the square, because the vector loops read a little past its end. */
    final float[] values;

    Raster(int side) {
        this.side = side;
        values = new float[side * (side + ROWS * Profile.STEP) + Strokes.LENGTH];
    }

    /**
     * Applies a kernel, unflipped, wherever it lies wholly inside. The values must be finite.
     *
     * @param step how many of this raster's cells make one of the kernel's pixels
     * @return a raster that is smaller by {@code step} times the kernel's radius on every side
     */
    Raster filtered(Kernel kernel, int step) {
        return new Filter(kernel, step, side).apply(this);
    }

    /** A kernel laid out for rasters of one size. Each pass makes several rows, which share their loads. */
    static final class Filter {
        private final int step;
        private final int reach;
        private final int[] offsets;
        private final float[] weights;

        Filter(Kernel kernel, int step, int side) {
            this.step = step;
            int radius = kernel.radius();
            reach = radius * step;
            int most = (2 * radius + 1) * (2 * radius + ROWS);
            int[] places = new int[most];
            float[][] rows = new float[ROWS][most];
            int taps = 0;
            for (int s = -radius; s < radius + ROWS; s++) {
                for (int r = -radius; r <= radius; r++) {
                    boolean used = false;
                    for (int f = 0; f < ROWS; f++) {
                        rows[f][taps] = flushed(kernel.get(r, s - f));
                        used |= rows[f][taps] != 0;
                    }
                    places[taps] = ((s + radius) * side + r + radius) * step;
                    taps += used ? 1 : 0;
                }
            }
            offsets = Arrays.copyOf(places, taps);
            weights = new float[ROWS * taps];
            for (int f = 0; f < ROWS; f++) {
                System.arraycopy(rows[f], 0, weights, f * taps, taps);
            }
        }

        Raster apply(Raster in) {
            Raster out = new Raster(in.side - 2 * reach);
            int count = Strokes.covering(out.side);
            int pitch = count * Strokes.LENGTH;
            float[] packed = new float[ROWS * pitch];
            Strokes strokes = new Strokes();
            for (int block = 0; offsets.length > 0 && block < out.side; block += ROWS * step) {
                for (int y = block; y < Math.min(block + step, out.side); y++) {
                    strokes.setConsecutive(y * in.side, count);
                    Processor.best().floats().correlate(in.values, strokes, offsets, weights, 0, packed, 0, pitch);
                    for (int f = 0; f < ROWS && y + f * step < out.side; f++) {
                        System.arraycopy(packed, f * pitch, out.values, (y + f * step) * out.side, out.side);
                    }
                }
            }
            return out;
        }
    }

    /** Keeps products clear of subnormal numbers, which are slow. The values here are of the order of one. */
    static float flushed(double value) {
        return Math.abs(value) > 1e-12 ? (float) value : 0;
    }

    /** The weight of the cubic convolution kernel (Keys 1981) for cell {@code k} of four, past cell 1 by {@code t}. */
    static double cubic(int k, double t) {
        return switch (k) {
            case 0 -> ((2 - t) * t - 1) * t / 2;
            case 1 -> ((3 * t - 5) * t * t + 2) / 2;
            case 2 -> ((4 - 3 * t) * t + 1) * t / 2;
            default -> (t - 1) * t * t / 2;
        };
    }

    /** The value between cells, or zero within two cells of the rim. */
    double interpolate(double x, double y) {
        if (!(x >= 1 && y >= 1 && x < side - 2 && y < side - 2)) {
            return 0;
        }
        int i = (int) x;
        int j = (int) y;
        double w0 = cubic(0, x - i);
        double w1 = cubic(1, x - i);
        double w2 = cubic(2, x - i);
        double w3 = cubic(3, x - i);
        double sum = 0;
        for (int k = 0, at = (j - 1) * side + i - 1; k < 4; k++, at += side) {
            sum += cubic(k, y - j)
                    * (w0 * values[at] + w1 * values[at + 1] + w2 * values[at + 2] + w3 * values[at + 3]);
        }
        return sum;
    }

    /** Adds a multiple of a raster of the same size. */
    void add(Raster other, double factor) {
        float[] sums = values;
        float[] more = other.values;
        float times = (float) factor;
        for (int i = 0, count = side * side; i < count; i++) {
            sums[i] += times * more[i];
        }
    }

    double sum() {
        double sum = 0;
        for (int i = 0; i < side * side; i++) {
            sum += values[i];
        }
        return sum;
    }

    double sumOfSquares() {
        double sum = 0;
        for (int i = 0; i < side * side; i++) {
            sum += values[i] * values[i];
        }
        return sum;
    }

    void writeTo(DataOutput out) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(side * side * Float.BYTES);
        bytes.asFloatBuffer().put(values, 0, side * side);
        out.writeInt(side);
        out.write(bytes.array());
    }

    static Raster readFrom(DataInput in) throws IOException {
        Raster raster = new Raster(in.readInt());
        byte[] bytes = new byte[raster.side * raster.side * Float.BYTES];
        in.readFully(bytes);
        ByteBuffer.wrap(bytes).asFloatBuffer().get(raster.values, 0, raster.side * raster.side);
        return raster;
    }
}
