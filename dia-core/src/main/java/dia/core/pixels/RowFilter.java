package dia.core.pixels;

import dia.core.compute.Arithmetic;
import dia.core.compute.Strokes;
import dia.core.model.Term;
import java.util.Arrays;

/**
 * One thread's means to apply a varying kernel exactly. Along a row only η changes, so a kernel of degree D is D + 1
 * plain ones, whose results are summed with the powers of η.
 *
 * @param <A> the array type of its precision
 */
public final class RowFilter<A> {
    private final Arithmetic<A> arithmetic;
    private final PreparedPair pair;
    private final Window<A> window;
    private final Strokes strokes = new Strokes();
    private final int pitch;
    private final A filters;
    private final A filtered;
    private final double[] part;
    private final double[] etas;

    public RowFilter(Arithmetic<A> arithmetic, PreparedPair pair, Window<A> window) {
        this.arithmetic = arithmetic;
        this.pair = pair;
        this.window = window;
        pitch = capacity(pair);
        filters = arithmetic.allocate(Arithmetic.GROUP * window.offsets().length);
        filtered = arithmetic.allocate(Arithmetic.GROUP * pitch);
        part = new double[pitch];
        etas = new double[pitch];
    }

    /** The length of an array that holds one row's packed strokes. */
    public static int capacity(PreparedPair pair) {
        return (Strokes.covering(pair.grid().width()) | 1) * Strokes.LENGTH;
    }

    /** Collapses a polynomial of arrays to one in η alone, for the row at ξ: element m multiplies η^m. */
    static double[][] alongRow(double[][] byTerm, double xi) {
        int degree = Term.degreeOf(byTerm.length);
        double[][] byPower = new double[degree + 1][byTerm[0].length];
        for (int m = 0; m <= degree; m++) {
            double power = 1;
            for (int n = 0; m + n <= degree; n++, power *= xi) {
                addScaled(byTerm[new Term(m, n).index()], power, byPower[m]);
            }
        }
        return byPower;
    }

    /** Adds a multiple of one array to another that is at least as long. */
    public static void addScaled(double[] values, double factor, double[] sums) {
        for (int i = 0; i < values.length; i++) {
            sums[i] += factor * values[i];
        }
    }

    public Window<A> window() {
        return window;
    }

    /** The strokes of the last row, in the window. */
    public Strokes strokes() {
        return strokes;
    }

    /** The coordinate η of each packed pixel of the last row. */
    public double[] etas() {
        return etas;
    }

    /** Gives the model on the strokes that start at these columns of a loaded row. */
    public void model(TapModel model, int[] columns, int y, double[] out) {
        double xi = pair.grid().xi(y);
        apply(alongRow(model.kernel(), xi), columns, y, out);
        int length = columns.length * Strokes.LENGTH;
        int degree = Term.degreeOf(model.offset().length);
        Arrays.fill(part, 0, length, 0);
        for (int m = degree; m >= 0; m--) {
            double coefficient = 0;
            for (int n = degree - m; n >= 0; n--) {
                coefficient = coefficient * xi + model.offset()[new Term(m, n).index()];
            }
            raise(part, etas, coefficient, length);
        }
        add(part, out, length);
    }

    private static void add(double[] values, double[] sums, int length) {
        for (int i = 0; i < length; i++) {
            sums[i] += values[i];
        }
    }

    /** Applies the kernel Σ η^m byPower[m]. */
    void apply(double[][] byPower, int[] columns, int y, double[] out) {
        window.locate(columns, y, strokes);
        int length = columns.length * Strokes.LENGTH;
        for (int k = 0; k < columns.length; k++) {
            pair.etas(columns[k], etas, k * Strokes.LENGTH);
        }
        Arrays.fill(out, 0, length, 0);
        int taps = window.offsets().length;
        int highest = byPower.length - 1;
        for (int first = highest - highest % Arithmetic.GROUP; first >= 0; first -= Arithmetic.GROUP) {
            int last = Math.min(highest, first + Arithmetic.GROUP - 1);
            for (int m = first; m <= last; m++) {
                arithmetic.narrow(byPower[m], 0, filters, (m - first) * taps, taps);
            }
            arithmetic.correlate(window.values(), strokes, window.offsets(), filters, 0, filtered, 0, pitch);
            for (int m = last; m >= first; m--) {
                arithmetic.widen(filtered, (m - first) * pitch, part, length);
                raise(out, etas, part, length);
            }
        }
    }

    /** One step of Horner's rule. */
    private static void raise(double[] sums, double[] etas, double[] coefficients, int length) {
        for (int i = 0; i < length; i++) {
            sums[i] = sums[i] * etas[i] + coefficients[i];
        }
    }

    private static void raise(double[] sums, double[] etas, double coefficient, int length) {
        for (int i = 0; i < length; i++) {
            sums[i] = sums[i] * etas[i] + coefficient;
        }
    }
}
