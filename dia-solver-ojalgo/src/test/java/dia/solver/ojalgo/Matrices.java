package dia.solver.ojalgo;

import dia.api.solver.SymmetricMatrix;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;

/** Matrices for the solvers' tests. */
final class Matrices {
    private Matrices() {}

    /** The Gram matrix of random columns, each row scaled by a weight, brought to a unit diagonal. */
    static SymmetricMatrix gram(int size, int rows, IntToDoubleFunction weight, long seed) {
        Random random = new Random(seed);
        double[][] columns = new double[size][rows];
        for (double[] column : columns) {
            Arrays.setAll(column, k -> weight.applyAsDouble(k) * random.nextGaussian());
            double length = Math.sqrt(Vectors.dot(column, column, rows));
            Arrays.setAll(column, k -> column[k] / length);
        }
        return SymmetricMatrix.of(size, (i, j) -> Vectors.dot(columns[i], columns[j], rows));
    }

    static double[] times(SymmetricMatrix matrix, double[] x) {
        double[] product = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            for (int j = 0; j < x.length; j++) {
                product[i] += matrix.get(i, j) * x[j];
            }
        }
        return product;
    }
}
