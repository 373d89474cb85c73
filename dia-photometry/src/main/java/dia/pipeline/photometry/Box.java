package dia.pipeline.photometry;

import dia.api.Image;
import dia.api.Mask;
import dia.api.MaskBit;
import java.util.Arrays;

/** A square of pixels around a central one, which may overhang an image. Its arrays run row by row. */
record Box(int x, int y, int radius) {
    static Box around(double x, double y, int radius) {
        return new Box((int) Math.round(x), (int) Math.round(y), radius);
    }

    int side() {
        return 2 * radius + 1;
    }

    int size() {
        return side() * side();
    }

    int left() {
        return x - radius;
    }

    int top() {
        return y - radius;
    }

    /** NaN beyond the image. */
    double[] read(Image image) {
        double[] values = new double[size()];
        Arrays.fill(values, Double.NaN);
        int from = Math.max(0, left());
        int count = Math.min(image.width(), left() + side()) - from;
        for (int row = Math.max(0, top()); count > 0 && row < Math.min(image.height(), top() + side()); row++) {
            image.readRow(from, row, count, values, (row - top()) * side() + from - left());
        }
        return values;
    }

    /** {@link MaskBit#EDGE} beyond the mask. */
    short[] read(Mask mask) {
        short[] bits = new short[size()];
        Arrays.fill(bits, (short) MaskBit.EDGE.value());
        int from = Math.max(0, left());
        int count = Math.min(mask.grid().width(), left() + side()) - from;
        for (int row = Math.max(0, top());
                count > 0 && row < Math.min(mask.grid().height(), top() + side());
                row++) {
            mask.readRow(from, row, count, bits, (row - top()) * side() + from - left());
        }
        return bits;
    }
}
