package outside;

import dia.api.plugin.Options;
import dia.api.solver.Factorisation;
import dia.api.solver.Solver;
import dia.api.solver.SolverProvider;
import dia.api.solver.SymmetricMatrix;

/** Gauss-Jordan elimination. It claims to have dropped a direction, by which a test can tell that it was used. */
public final class Solving extends Part<Solver> implements SolverProvider {
    @Override
    Solver create(Options options, Fault fault) {
        return matrix -> new Factorisation() {
            @Override
            public double[] solve(double[] b) {
                fault.strikeIf(Fault.THROW);
                double[] x = eliminate(matrix, b.clone());
                x[0] = fault == Fault.NAN ? Double.NaN : x[0];
                return fault == Fault.WRONG ? new double[1] : x;
            }

            @Override
            public int droppedDirections() {
                return 1;
            }
        };
    }

    private static double[] eliminate(SymmetricMatrix matrix, double[] x) {
        int n = x.length;
        double[][] a = new double[n][n];
        for (int i = 0; i < n * n; i++) {
            a[i / n][i % n] = matrix.get(i / n, i % n);
        }
        for (int pivot = 0; pivot < n; pivot++) {
            for (int row = 0; row < n; row++) {
                double factor = row == pivot ? 0 : a[row][pivot] / a[pivot][pivot];
                x[row] -= factor * x[pivot];
                for (int column = pivot; column < n; column++) {
                    a[row][column] -= factor * a[pivot][column];
                }
            }
        }
        for (int row = 0; row < n; row++) {
            x[row] /= a[row][row];
        }
        return x;
    }
}
