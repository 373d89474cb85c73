package dia.solver.ojalgo;

import dia.api.solver.Factorisation;
import dia.api.solver.SingularMatrixException;
import dia.api.solver.SymmetricMatrix;

/**
 * H = Lᵀ L, with L lower triangular.
 *
 * <p>ojAlgo's own decompositions are not used, since {@code benchmarks/run libraries} finds them slower, and the one
 * for large matrices runs on a pool of threads that only a global setting can limit. Eliminating from the last row up
 * makes every inner loop run over the start of a row, which the compiler turns into vector instructions.
 */
final class CholeskyFactor implements Factorisation {
    /** This many finished rows stay in the cache while they are taken off all the others. */
    private static final int PANEL = 32;

    private final double[][] rows;

    /** @throws SingularMatrixException if a pivot is not positive and finite */
    CholeskyFactor(SymmetricMatrix matrix) {
        rows = new double[matrix.size()][];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = new double[i + 1];
            matrix.readLowerRow(i, rows[i], 0);
        }
        for (int end = rows.length; end > 0; end -= PANEL) {
            int start = Math.max(0, end - PANEL);
            for (int i = end - 1; i >= start; i--) {
                eliminate(i, i + 1, end);
                divideByPivot(i);
            }
            for (int i = 0; i < start; i++) {
                eliminate(i, start, end);
            }
        }
    }

    /** Takes the finished rows from {@code start} up to {@code end} off row i. */
    private void eliminate(int i, int start, int end) {
        int k = start;
        for (; k + 4 <= end; k += 4) {
            subtractFour(rows[i], rows[k], rows[k + 1], rows[k + 2], rows[k + 3]);
        }
        for (; k < end; k++) {
            Vectors.add(rows[i], -rows[k][i], rows[k], i + 1);
        }
    }

    private static void subtractFour(double[] row, double[] a, double[] b, double[] c, double[] d) {
        int last = row.length - 1;
        double fa = a[last];
        double fb = b[last];
        double fc = c[last];
        double fd = d[last];
        for (int j = 0; j < row.length; j++) {
            row[j] -= (fa * a[j] + fb * b[j]) + (fc * c[j] + fd * d[j]);
        }
    }

    private void divideByPivot(int i) {
        double[] row = rows[i];
        // A value that is not finite, anywhere in the matrix, reaches some pivot.
        if (!(row[i] > 0 && row[i] < Double.POSITIVE_INFINITY)) {
            throw new SingularMatrixException(
                    "the matrix is not positive definite: pivot " + (i + 1) + " of " + rows.length + " is " + row[i]);
        }
        double root = Math.sqrt(row[i]);
        for (int j = 0; j <= i; j++) {
            row[j] /= root;
        }
    }

    @Override
    public double[] solve(double[] b) {
        Vectors.requireLength(b, rows.length);
        double[] x = b.clone();
        for (int i = x.length - 1; i >= 0; i--) {
            if (x[i] != 0) {
                x[i] /= rows[i][i];
                Vectors.add(x, -x[i], rows[i], i);
            }
        }
        for (int i = 0; i < x.length; i++) {
            x[i] = (x[i] - Vectors.dot(rows[i], x, i)) / rows[i][i];
        }
        return x;
    }
}
