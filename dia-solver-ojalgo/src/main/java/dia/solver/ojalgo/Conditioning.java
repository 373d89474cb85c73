package dia.solver.ojalgo;

import dia.api.solver.Factorisation;
import dia.api.solver.SingularMatrixException;
import dia.api.solver.SymmetricMatrix;
import java.util.Locale;
import java.util.SplittableRandom;

/**
 * Refuses a matrix that is singular to working precision. Rounding often leaves such a matrix with positive pivots, so
 * its extreme eigenvalues, at a unit diagonal, are estimated by power iteration.
 */
final class Conditioning {
    private static final double LIMIT = 1 / Math.ulp(1.0);
    private static final int INVERSE_STEPS = 2;
    private static final int DIRECT_STEPS = 4;

    private final SymmetricMatrix matrix;
    private final double[] roots;

    private Conditioning(SymmetricMatrix matrix) {
        this.matrix = matrix;
        roots = new double[matrix.size()];
        for (int i = 0; i < roots.length; i++) {
            roots[i] = Math.sqrt(matrix.get(i, i));
        }
    }

    static void require(SymmetricMatrix matrix, Factorisation factorisation) {
        Conditioning conditioning = new Conditioning(matrix);
        double inverseNorm = conditioning.inverseNorm(factorisation);
        // No eigenvalue is above the trace, which spares most matrices the second estimate.
        if (matrix.size() == 0 || inverseNorm * matrix.size() < LIMIT) {
            return;
        }
        double condition = inverseNorm * conditioning.norm();
        if (!(condition < LIMIT)) {
            throw new SingularMatrixException(String.format(
                    Locale.ROOT,
                    "the matrix is singular to working precision: its condition number is %.0e",
                    condition));
        }
    }

    private double inverseNorm(Factorisation factorisation) {
        double[] vector = start();
        for (int step = 0; step < INVERSE_STEPS; step++) {
            scale(vector, 1 / length(vector), true);
            vector = factorisation.solve(vector);
            scale(vector, 1, true);
        }
        return length(vector);
    }

    private double norm() {
        double[] vector = start();
        double[] row = new double[roots.length];
        for (int step = 0; step < DIRECT_STEPS; step++) {
            scale(vector, 1 / length(vector), false);
            double[] product = new double[roots.length];
            for (int i = 0; i < roots.length; i++) {
                matrix.readLowerRow(i, row, 0);
                product[i] += Vectors.dot(row, vector, i + 1);
                Vectors.add(product, vector[i], row, i);
            }
            vector = product;
            scale(vector, 1, false);
        }
        return length(vector);
    }

    private double[] start() {
        SplittableRandom random = new SplittableRandom(1);
        double[] vector = new double[roots.length];
        for (int i = 0; i < vector.length; i++) {
            vector[i] = random.nextDouble() - 0.5;
        }
        return vector;
    }

    private void scale(double[] vector, double factor, boolean timesRoots) {
        for (int i = 0; i < vector.length; i++) {
            vector[i] *= timesRoots ? factor * roots[i] : factor / roots[i];
        }
    }

    private static double length(double[] vector) {
        return Math.sqrt(Vectors.dot(vector, vector, vector.length));
    }
}
