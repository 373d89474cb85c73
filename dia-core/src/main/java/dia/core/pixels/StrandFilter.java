package dia.core.pixels;

import dia.core.compute.Arithmetic;
import dia.core.compute.Strokes;
import java.util.Arrays;
import java.util.List;

/**
 * One thread's means to apply a kernel that is, along a row, a sum of plain kernels times {@link Strand}s. Each is applied only
 * where its strand lies, so a pixel's cost does not grow with their number.
 *
 * @param <A> the array type of its precision
 */
public final class StrandFilter<A> {
    private final Arithmetic<A> arithmetic;
    private final Window<A> window;
    private final Strokes strokes = new Strokes();
    private final int pitch;
    private final int taps;
    private final A filters;
    private final A rows;
    private final double[] part;
    private final double[] nothing;

    public StrandFilter(Arithmetic<A> arithmetic, PreparedPair pair, Window<A> window) {
        this.arithmetic = arithmetic;
        this.window = window;
        pitch = RowFilter.capacity(pair);
        taps = window.offsets().length;
        filters = arithmetic.allocate(Arithmetic.GROUP * taps);
        rows = arithmetic.allocate(Arithmetic.GROUP * pitch);
        part = new double[pitch];
        nothing = new double[pitch];
    }

    public Window<A> window() {
        return window;
    }

    /**
     * Adds the model to the packed strokes that start at these columns of a loaded row.
     *
     * @param kernels for each strand its taps, if there is a kernel, and last a constant
     */
    void add(List<Strand> strands, double[][] kernels, int[] columns, int y, double[] out) {
        boolean convolves = kernels[0].length > 1;
        for (int first = 0; first < strands.size(); first += Arithmetic.GROUP) {
            int end = Math.min(strands.size(), first + Arithmetic.GROUP);
            int skipped = locate(strands.get(first), strands.get(end - 1), columns, y);
            if (convolves && strokes.count() > 0) {
                for (int f = first; f < end; f++) {
                    arithmetic.narrow(kernels[f], 0, filters, (f - first) * taps, taps);
                }
                arithmetic.correlate(window.values(), strokes, window.offsets(), filters, 0, rows, 0, pitch);
            }
            for (int f = first; f < end && strokes.count() > 0; f++) {
                if (convolves) {
                    arithmetic.widen(rows, (f - first) * pitch, part, strokes.count() * Strokes.LENGTH);
                    System.arraycopy(part, 0, part, skipped, strokes.count() * Strokes.LENGTH);
                }
                strands.get(f).add(columns, convolves ? part : nothing, kernels[f][kernels[f].length - 1], out);
            }
        }
    }

    /**
     * The transpose of {@link #add}: projects a row's packed values on each strand's taps and constant.
     *
     * @param convolves whether there are taps
     */
    public double[][] project(List<Strand> strands, boolean convolves, int[] columns, int y, double[] values) {
        double[][] sums = new double[strands.size() + Arithmetic.GROUP][convolves ? taps + 1 : 1];
        for (int first = 0; first < strands.size(); first += Arithmetic.GROUP) {
            int end = Math.min(strands.size(), first + Arithmetic.GROUP);
            int skipped = locate(strands.get(first), strands.get(end - 1), columns, y);
            int length = strokes.count() * Strokes.LENGTH;
            for (int f = first; f < end; f++) {
                Arrays.fill(part, skipped, skipped + length, 0);
                strands.get(f).add(columns, values, 0, part);
                sums[f][sums[f].length - 1] = sum(part, skipped, length);
                arithmetic.narrow(part, skipped, rows, (f - first) * pitch, length);
            }
            if (convolves && length > 0) {
                arithmetic.project(window.values(), strokes, window.offsets(), 0, taps, rows, 0, pitch, sums, first);
            }
        }
        return Arrays.copyOf(sums, strands.size());
    }

    private static double sum(double[] values, int from, int length) {
        double sum = 0;
        for (int i = from; i < from + length; i += 4) {
            sum += (values[i] + values[i + 1]) + (values[i + 2] + values[i + 3]);
        }
        return sum;
    }

    /** Lists the strokes from one strand to another, and returns how many packed pixels lie before them. */
    private int locate(Strand first, Strand last, int[] columns, int y) {
        strokes.clear();
        int from = first.firstStroke(columns);
        for (int k = from, end = last.endStroke(columns); k < end; k++) {
            strokes.add(window.index(columns[k], y));
        }
        return from * Strokes.LENGTH;
    }
}
