package dia.pipeline.calibration;

import dia.api.Grid;
import dia.api.Image;
import dia.api.Mask;
import dia.api.MaskBit;
import dia.api.io.Frame;
import dia.api.io.Header;
import dia.pipeline.statistics.Robust;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A frame on its way through the reduction, whose planes are changed in place. For one thread. */
final class CcdImage {
    final Grid grid;
    final float[] values;
    /** Of what has been subtracted or divided so far, and of the frame itself if it came with one. */
    final float[] variance;

    final short[] bits;
    Header header;

    CcdImage(Grid grid, float[] values, float[] variance, short[] bits, Header header) {
        this.grid = grid;
        this.values = values;
        this.variance = variance;
        this.bits = bits;
        this.header = header;
    }

    static CcdImage of(Frame frame) {
        int pixels = frame.pixels().grid().pixels();
        return new CcdImage(
                frame.pixels().grid(),
                frame.pixels().toFloatArray(),
                frame.variance().map(Image::toFloatArray).orElseGet(() -> new float[pixels]),
                frame.mask().map(Mask::toShortArray).orElseGet(() -> new short[pixels]),
                frame.header());
    }

    CcdImage cropped(Section part) {
        int width = part.size().width();
        CcdImage crop = new CcdImage(
                part.size(),
                new float[part.size().pixels()],
                new float[part.size().pixels()],
                new short[part.size().pixels()],
                header);
        for (int y = 0; y < part.size().height(); y++) {
            int from = (y + part.top()) * grid.width() + part.left();
            System.arraycopy(values, from, crop.values, y * width, width);
            System.arraycopy(variance, from, crop.variance, y * width, width);
            System.arraycopy(bits, from, crop.bits, y * width, width);
        }
        return crop;
    }

    void flag(int i, MaskBit bit) {
        bits[i] = (short) (bits[i] | bit.value());
    }

    boolean isUsable(int i) {
        return (bits[i] & MaskBit.UNUSABLE) == 0 && Float.isFinite(values[i]);
    }

    /** Some 40,000 usable pixels' places, spread evenly, which tell a median to 1% of the scatter. The step is prime to the width, so that they lie in every column. */
    int[] sample() {
        int step = Math.max(1, values.length / 40_000);
        while (step > 1
                && !BigInteger.valueOf(step)
                        .gcd(BigInteger.valueOf(grid.width()))
                        .equals(BigInteger.ONE)) {
            step++;
        }
        int stride = step;
        return IntStream.iterate(0, i -> i >= 0 && i < values.length, i -> i + stride)
                .filter(this::isUsable)
                .toArray();
    }

    /** NaN if no pixel is usable. */
    double median() {
        return Robust.median(Arrays.stream(sample()).mapToDouble(i -> values[i]).toArray());
    }

    /** Whether its values are whole numbers, as a camera's are and a processed frame's are not. */
    boolean isWhole() {
        return Arrays.stream(sample()).allMatch(i -> values[i] == Math.rint(values[i]));
    }

    void subtract(CcdImage master, double factor) {
        for (int i = 0; i < values.length; i++) {
            values[i] = (float) (values[i] - factor * master.values[i]);
            variance[i] = (float) (variance[i] + factor * factor * master.variance[i]);
            if (!master.isUsable(i)) {
                blank(i);
            }
        }
    }

    void blank(int i) {
        values[i] = Float.NaN;
        flag(i, MaskBit.BAD);
    }

    void multiply(double factor) {
        for (int i = 0; i < values.length; i++) {
            values[i] = (float) (values[i] * factor);
            variance[i] = (float) (variance[i] * factor * factor);
        }
    }

    /** The planes must not be changed afterwards. */
    Frame toFrame(String name) {
        return Frame.of(name, Image.wrap(grid, values))
                .withHeader(header)
                .withVariance(Image.wrap(grid, variance))
                .withMask(Mask.wrap(grid, bits));
    }
}
