package dia.core.pixels;

import dia.core.compute.Strokes;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * A weight for each column of a stretch of a row. The work on a strand is confined to its stretch.
 *
 * @param to the end column
 * @param padded the weights, between a stroke of zeros on either side
 */
public record Strand(int from, int to, double[] padded) {
    static Strand of(int from, int to, IntToDoubleFunction weight) {
        double[] padded = new double[to - from + 2 * Strokes.LENGTH];
        for (int x = from; x < to; x++) {
            padded[x - from + Strokes.LENGTH] = weight.applyAsDouble(x);
        }
        return new Strand(from, to, padded);
    }

    /** Of the strokes that start at these columns, the first that reaches the stretch. */
    int firstStroke(int[] columns) {
        return startingFrom(columns, from - Strokes.LENGTH + 1);
    }

    /** The first that lies beyond it. */
    int endStroke(int[] columns) {
        return startingFrom(columns, to);
    }

    private static int startingFrom(int[] columns, int x) {
        int found = Arrays.binarySearch(columns, x);
        return found < 0 ? -found - 1 : found;
    }

    /** Adds the weights, times a constant and the packed values of a row, to its packed sums. */
    void add(int[] columns, double[] values, double constant, double[] sums) {
        for (int k = firstStroke(columns), end = endStroke(columns); k < end; k++) {
            int shift = columns[k] - from + Strokes.LENGTH - k * Strokes.LENGTH;
            for (int i = k * Strokes.LENGTH; i < (k + 1) * Strokes.LENGTH; i++) {
                sums[i] += padded[i + shift] * (values[i] + constant);
            }
        }
    }
}
