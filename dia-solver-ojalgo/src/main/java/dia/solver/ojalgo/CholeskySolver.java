package dia.solver.ojalgo;

import dia.api.plugin.Options;
import dia.api.plugin.Resources;
import dia.api.solver.Factorisation;
import dia.api.solver.Solver;
import dia.api.solver.SolverProvider;
import dia.api.solver.SymmetricMatrix;

/**
 * Cholesky factorisation, on the calling thread: n³/3 operations, and 2n² for each solution. It refuses a matrix that is
 * indefinite or not finite, or whose condition number at a unit diagonal is above about 4e15. Immutable.
 */
public final class CholeskySolver implements Solver {
    public CholeskySolver() {}

    @Override
    public Factorisation factorise(SymmetricMatrix matrix) {
        Factorisation factor = new CholeskyFactor(matrix);
        Conditioning.require(matrix, factor);
        return factor;
    }

    @Override
    public String toString() {
        return "\"cholesky\"";
    }

    /** Offers this solver as {@code "cholesky"}. */
    public static final class Provider implements SolverProvider {
        public Provider() {}

        @Override
        public String name() {
            return "cholesky";
        }

        @Override
        public String description() {
            return "Cholesky factorisation: fast and exact, and refuses a singular problem.";
        }

        @Override
        public Solver create(Options options, Resources resources) {
            return new CholeskySolver();
        }
    }
}
