package dia.pipeline.inspect;

import dia.api.Grid;
import dia.api.Image;
import dia.api.Mask;
import dia.api.MaskBit;
import dia.api.io.Frame;
import java.util.BitSet;

/** The working copy of a frame's pixels and mask, which the steps of an inspection change. Bad pixels are NaN, once {@link #blankMissing} has been given those that are not finite. */
final class MaskedImage {
    /** Steps along a row, a column and the two diagonals. */
    static final int[][] DIRECTIONS = {{1, 0}, {0, 1}, {1, 1}, {1, -1}};

    /** The rows in one parallel task. */
    static final int BAND = 64;

    final Grid grid;
    final int width;
    final int height;
    final float[] pixels;
    final short[] mask;

    private final Image original;
    private boolean changed;

    MaskedImage(Frame frame) {
        original = frame.pixels();
        grid = original.grid();
        width = grid.width();
        height = grid.height();
        pixels = original.toFloatArray();
        boolean masked = frame.mask().isPresent();
        mask = masked ? frame.mask().get().toShortArray() : new short[pixels.length];
        for (int start = 0; masked && start < pixels.length; start += width) {
            blankMasked(start);
        }
    }

    /** Whether a value is a measurement: neither NaN, infinite nor the largest float, which some software writes for none. */
    static boolean isValue(double value) {
        return value > -Float.MAX_VALUE && value < Float.MAX_VALUE;
    }

    /** Makes these pixels NaN, and bad unless the mask already says why they have no value. */
    void blankMissing(Indices missing) {
        for (int k = 0; k < missing.size(); k++) {
            int i = missing.get(k);
            changed |= !Float.isNaN(pixels[i]);
            pixels[i] = Float.NaN;
            if ((mask[i] & MaskBit.UNUSABLE) == 0) {
                flag(i, MaskBit.BAD);
            }
        }
    }

    private void blankMasked(int start) {
        int fatal = MaskBit.UNUSABLE & ~MaskBit.SATURATED.value();
        for (int i = start; i < start + width; i++) {
            if ((mask[i] & fatal) != 0) {
                set(i, Float.NaN);
            }
        }
    }

    int bands() {
        return (height + BAND - 1) / BAND;
    }

    /** NaN outside the frame. */
    float at(int x, int y) {
        return x < 0 || y < 0 || x >= width || y >= height ? Float.NaN : pixels[y * width + x];
    }

    /** The mean of a pixel's two neighbours, along the axis on which that is lower. */
    double beside(int x, int y) {
        return Math.min(at(x - 1, y) + at(x + 1, y), at(x, y - 1) + at(x, y + 1)) / 2.0;
    }

    /** Whether a position lies at least {@code margin} pixels inside the frame. */
    boolean holds(int x, int y, int margin) {
        return x >= margin && y >= margin && x < width - margin && y < height - margin;
    }

    void set(int index, float value) {
        pixels[index] = value;
        changed = true;
    }

    void blank(int index) {
        set(index, Float.NaN);
        flag(index, MaskBit.BAD);
    }

    void flag(int index, MaskBit bit) {
        mask[index] |= (short) bit.value();
    }

    void unflag(int index, MaskBit bit) {
        mask[index] &= (short) ~bit.value();
    }

    boolean has(int index, MaskBit bit) {
        return (mask[index] & bit.value()) != 0;
    }

    void flagDisc(double centreX, double centreY, double radius, MaskBit bit) {
        int top = Math.min(height - 1, (int) Math.floor(centreY + radius));
        for (int y = Math.max(0, (int) Math.ceil(centreY - radius)); y <= top; y++) {
            double chord = Math.sqrt(Math.max(0, radius * radius - (y - centreY) * (y - centreY)));
            int right = Math.min(width - 1, (int) Math.floor(centreX + chord));
            for (int x = Math.max(0, (int) Math.ceil(centreX - chord)); x <= right; x++) {
                flag(y * width + x, bit);
            }
        }
    }

    /** The pixels joined to a seed by their sides whose values lie in a range. They are added to {@code seen}. */
    Indices patch(int seed, double low, double high, BitSet seen, int limit) {
        Indices patch = new Indices();
        patch.add(seed);
        seen.set(seed);
        for (int k = 0; k < patch.size() && patch.size() < limit; k++) {
            int x = patch.get(k) % width;
            int y = patch.get(k) / width;
            for (int side = 0; side < 4; side++) {
                int i = x + (side == 0 ? 1 : side == 1 ? -1 : 0);
                int j = y + (side == 2 ? 1 : side == 3 ? -1 : 0);
                float value = at(i, j);
                if (value >= low && value <= high && !seen.get(j * width + i)) {
                    seen.set(j * width + i);
                    patch.add(j * width + i);
                }
            }
        }
        return patch;
    }

    /** An array of the frame's size to write over: the image's own pixels, if {@link #toImage} has no need of them. */
    float[] spare() {
        return changed && !original.isDoublePrecision() ? new float[pixels.length] : pixels;
    }

    /** The pixels as they now are, in the original's precision. The image must not be changed afterwards. */
    Image toImage() {
        if (!changed) {
            return original;
        }
        if (!original.isDoublePrecision()) {
            return Image.wrap(grid, pixels);
        }
        double[] exact = original.toDoubleArray();
        for (int i = 0; i < exact.length; i++) {
            exact[i] = (float) exact[i] == pixels[i] ? exact[i] : pixels[i];
        }
        return Image.wrap(grid, exact);
    }

    Mask toMask() {
        return Mask.wrap(grid, mask);
    }
}
