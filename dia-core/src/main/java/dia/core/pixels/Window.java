package dia.core.pixels;

import dia.api.Image;
import dia.api.basis.KernelPixel;
import dia.core.compute.Arithmetic;
import dia.core.compute.Strokes;
import dia.core.model.ImagePair;
import java.util.Arrays;
import java.util.List;

/**
 * One thread's copy of a few rows of a reference image, with a margin for the kernel, addressed by target pixel. Only
 * the columns that strokes need are copied.
 *
 * @param <A> the array type of its precision
 */
public final class Window<A> {
    private final Arithmetic<A> arithmetic;
    private final Image image;
    private final double level;
    private final int offsetX;
    private final int offsetY;
    private final int margin;
    private final int pitch;
    private final int[] offsets;
    private final A values;
    private final boolean[] wanted;
    private int top;

    Window(Arithmetic<A> arithmetic, Image image, double level, ImagePair pair, Footprint footprint, int rows) {
        this.arithmetic = arithmetic;
        this.image = image;
        this.level = level;
        offsetX = pair.offsetX();
        offsetY = pair.offsetY();
        margin = footprint.radius();
        // An odd number of strokes a row keeps the kernel's rows from competing for the same cache sets.
        wanted = new boolean[(Strokes.covering(pair.target().pixels().width() + 2 * margin) + 1) | 1];
        pitch = wanted.length * Strokes.LENGTH;
        values = arithmetic.allocate(pitch * (rows + 2 * margin));
        List<KernelPixel> taps = footprint.pixels();
        offsets = new int[taps.size()];
        Arrays.setAll(offsets, t -> taps.get(t).s() * pitch + taps.get(t).r());
    }

    /** Loads what the strokes of target rows {@code top} to {@code bottom} (exclusive) need. */
    public void load(Rows rows, int top, int bottom) {
        this.top = top;
        Arrays.fill(wanted, false);
        for (int y = top; y < bottom; y++) {
            for (int x : rows.strokes(y)) {
                int last = (x + Strokes.LENGTH - 1 + 2 * margin) / Strokes.LENGTH;
                for (int cell = x / Strokes.LENGTH; cell <= last; cell++) {
                    wanted[cell] = true;
                }
            }
        }
        int from = 0;
        for (int cell = 0; cell <= wanted.length; cell++) {
            if (cell == wanted.length || !wanted[cell]) {
                for (int y = top - margin; from < cell && y < bottom + margin; y++) {
                    loadRun(y, from * Strokes.LENGTH - margin, cell * Strokes.LENGTH - margin);
                }
                from = cell + 1;
            }
        }
    }

    private void loadRun(int y, int from, int to) {
        int row = y + offsetY;
        int first = Math.max(from, -offsetX);
        int end = Math.min(to, image.width() - offsetX);
        if (row < 0 || row >= image.height() || first >= end) {
            arithmetic.fillZero(values, index(from, y), index(to, y));
        } else {
            arithmetic.load(image, first + offsetX, row, end - first, level, values, index(first, y));
        }
    }

    /** Where the kernel's centre lies in {@link #values} for a target pixel. */
    public int index(int x, int y) {
        return (y - top + margin) * pitch + x + margin;
    }

    /** Sets a list to the strokes that start at these columns of a row. */
    public void locate(int[] columns, int y, Strokes strokes) {
        strokes.clear();
        for (int x : columns) {
            strokes.add(index(x, y));
        }
    }

    public A values() {
        return values;
    }

    /** How far each tap of the footprint lies from the centre in {@link #values}. */
    public int[] offsets() {
        return offsets;
    }
}
