package dia.core.equations;

import dia.api.ConfigurationException;
import dia.api.solver.Factorisation;
import dia.api.solver.SingularMatrixException;
import dia.api.solver.Solver;
import dia.api.solver.SymmetricMatrix;
import java.util.Arrays;

/**
 * A solver's factorisation of a matrix that was first scaled to a unit diagonal, which leaves nearly the least
 * condition number that any scaling can (van der Sluis 1969).
 */
final class Inverse {
    private final Solver solver;
    private final double[] scales;
    private final Factorisation factorisation;

    /** Takes over the lower triangle. */
    Inverse(double[][] lower, Solver solver) {
        this.solver = solver;
        scales = new double[lower.length];
        for (int i = 0; i < lower.length; i++) {
            double[] row = lower[i];
            if (!(row[i] < Double.POSITIVE_INFINITY) || (row[i] <= 0 && !solver.changesAnswer())) {
                throw new SingularMatrixException("parameter " + (i + 1) + " has no effect on the fitted pixels");
            }
            double scale = row[i] > 0 ? 1 / Math.sqrt(row[i]) : 0;
            scales[i] = scale;
            for (int j = 0; j <= i; j++) {
                row[j] = row[j] * scales[j] * scale;
            }
        }
        factorisation = solver.factorise(SymmetricMatrix.wrapLower(lower));
    }

    double[] times(double[] vector) {
        double[] scaled = new double[scales.length];
        Arrays.setAll(scaled, i -> vector[i] * scales[i]);
        double[] solved = factorisation.solve(scaled);
        if (solved.length != scales.length || !Double.isFinite(Independence.dot(solved, scales))) {
            throw new ConfigurationException(
                    "the solver " + solver + " did not return " + scales.length + " finite numbers");
        }
        Arrays.setAll(scaled, i -> solved[i] * scales[i]);
        return scaled;
    }

    int droppedDirections() {
        return factorisation.droppedDirections();
    }
}
