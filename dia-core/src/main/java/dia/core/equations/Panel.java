package dia.core.equations;

import dia.core.compute.Arithmetic;
import dia.core.compute.Strokes;
import dia.core.pixels.PreparedPair;
import dia.core.pixels.Window;
import java.util.Arrays;

/**
 * One thread's weighted basis images on a few strokes, and their products with each other. No more of a basis image is
 * ever stored.
 *
 * @param <A> the array type of its precision
 */
final class Panel<A> {
    /** Sized so that a group of rows stays in the first-level cache, and a block of them in the second. */
    private static final int ROW_BYTES = 8192;

    private static final int BLOCK = 48;
    /** A Gaussian falls below this far out. That adds nothing to a sum, but 32-bit products near underflow take a hundred times as long. */
    private static final double TINY = 1e-20;

    private static final double[] ONE = {1};

    private final Arithmetic<A> arithmetic;
    private final PreparedPair pair;
    private final Layout layout;
    private final Window<A> window;
    private final int[] order;
    private final int capacity;
    private final int pitch;
    private final Strokes inWindow = new Strokes();
    private final Strokes packed = new Strokes();
    private final double[] roots;
    private final double[] etas;
    private final double[] powers;
    private final A factors;
    private final A images;
    private final A group;
    private final A filters;
    private final int[][] sparseOffsets;
    private final int[] rowStarts;
    private final int[] oneOffset = new int[1];

    /** @param order the layout's block for each row */
    Panel(Arithmetic<A> arithmetic, int bytes, PreparedPair pair, Layout layout, int[] order, int windowRows) {
        this.arithmetic = arithmetic;
        this.pair = pair;
        this.layout = layout;
        this.order = order;
        window = pair.referenceWindow(arithmetic, windowRows);
        capacity = ROW_BYTES / bytes / Strokes.LENGTH;
        pitch = (capacity + 1) * Strokes.LENGTH;
        roots = new double[pitch];
        etas = new double[pitch];
        powers = new double[pitch];
        factors = arithmetic.allocate(pitch);
        rowStarts = new int[padded(order.length)];
        Arrays.setAll(rowStarts, row -> row * pitch);
        images = arithmetic.allocate(rowStarts.length * pitch);
        group = arithmetic.allocate(Arithmetic.GROUP * pitch);
        KernelBasis basis = layout.basis();
        int[] offsets = window.offsets();
        filters = arithmetic.allocate(basis.isSparse() ? 0 : rowStarts.length * offsets.length);
        sparseOffsets = new int[order.length][];
        for (int row = 0; row < order.length; row++) {
            if (order[row] != layout.background()) {
                KernelBasis.Function function = basis.function(order[row]);
                if (basis.isSparse()) {
                    sparseOffsets[row] = Arrays.stream(function.taps())
                            .map(tap -> offsets[tap])
                            .toArray();
                } else {
                    arithmetic.narrow(flushed(function.values()), 0, filters, row * offsets.length, offsets.length);
                }
            }
        }
    }

    private static double[] flushed(double[] values) {
        return Arrays.stream(values)
                .map(value -> Math.abs(value) < TINY ? 0 : value)
                .toArray();
    }

    /** A number of rows, rounded up to whole groups. */
    static int padded(int rows) {
        return (rows + Arithmetic.GROUP - 1) / Arithmetic.GROUP * Arithmetic.GROUP;
    }

    Window<A> window() {
        return window;
    }

    /** How many strokes it holds. */
    int capacity() {
        return capacity;
    }

    boolean isFull() {
        return inWindow.count() == capacity;
    }

    boolean isEmpty() {
        return inWindow.count() == 0;
    }

    void clear() {
        inWindow.clear();
    }

    /** Adds the stroke that starts at (x, y), whose weights start at an index of the row's. */
    void add(int x, int y, float[] rowRoots, int from) {
        int at = inWindow.count() * Strokes.LENGTH;
        for (int i = 0; i < Strokes.LENGTH; i++) {
            roots[at + i] = rowRoots[from + i];
        }
        pair.etas(x, etas, at);
        inWindow.add(window.index(x, y));
    }

    /** Computes the basis images on the strokes added so far, each divided by σ. The background's image is 1. */
    void fill() {
        int length = inWindow.count() * Strokes.LENGTH;
        packed.setConsecutive(0, inWindow.count());
        arithmetic.narrow(roots, 0, factors, 0, length);
        KernelBasis basis = layout.basis();
        int[] offsets = window.offsets();
        for (int row = 0; !basis.isSparse() && row < order.length; row += Arithmetic.GROUP) {
            arithmetic.correlate(
                    window.values(), inWindow, offsets, filters, row * offsets.length, images, row * pitch, pitch);
        }
        for (int row = 0; row < order.length; row++) {
            if (order[row] == layout.background()) {
                arithmetic.narrow(roots, 0, images, row * pitch, length);
            } else if (basis.isSparse()) {
                double[] values = basis.function(order[row]).values();
                arithmetic.gather(window.values(), inWindow, sparseOffsets[row], values, factors, images, row * pitch);
            } else {
                scaleRow(row, images, row * pitch);
            }
        }
    }

    private void scaleRow(int row, A into, int at) {
        oneOffset[0] = row * pitch;
        arithmetic.gather(images, packed, oneOffset, ONE, factors, into, at);
    }

    /** Adds Σ image_a image_b to a {@link Moments#triangle}. */
    void addProducts(double[][] sums) {
        for (int from = 0; from < order.length; from += BLOCK) {
            for (int row = from; row < order.length; row += Arithmetic.GROUP) {
                int to = Math.min(from + BLOCK, row + Arithmetic.GROUP);
                arithmetic.project(images, packed, rowStarts, from, to, images, row * pitch, pitch, sums, row);
            }
        }
    }

    /** Adds Σ values × image_a to each element a, for values that are packed as the strokes are. */
    void addProjections(double[] values, double[] sums) {
        arithmetic.narrow(values, 0, group, 0, inWindow.count() * Strokes.LENGTH);
        double[] unused = new double[order.length];
        arithmetic.project(
                images, packed, rowStarts, 0, order.length, group, 0, pitch, new double[][] {sums, unused, unused}, 0);
    }

    /** Adds Σ η^m image_a image_b to triangle m, for each m, from each triangle's first row on. */
    void addEtaProducts(double[][][] sums, int[] firstRows) {
        int length = inWindow.count() * Strokes.LENGTH;
        addProducts(sums[0]);
        Arrays.fill(powers, 1);
        for (int m = 1; m < sums.length; m++) {
            for (int i = 0; i < length; i++) {
                powers[i] *= etas[i];
            }
            arithmetic.narrow(powers, 0, factors, 0, length);
            for (int row = firstRows[m]; row < order.length; row += Arithmetic.GROUP) {
                for (int f = 0; f < Arithmetic.GROUP; f++) {
                    scaleRow(row + f, group, f * pitch);
                }
                arithmetic.project(images, packed, rowStarts, 0, row + Arithmetic.GROUP, group, 0, pitch, sums[m], row);
            }
        }
    }
}
