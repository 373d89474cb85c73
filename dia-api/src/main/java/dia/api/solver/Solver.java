package dia.api.solver;

/**
 * Factorises the matrix of the normal equations.
 *
 * <p>The fit scales the matrix to a unit diagonal first. It may hand over an approximation, and use the factorisation
 * as a preconditioner on its way to the exact answer. A solver is immutable, and may be called from several threads at
 * once.
 */
@FunctionalInterface
public interface Solver {
    /**
     * Factorises a matrix that is positive definite unless the problem is singular.
     *
     * @throws SingularMatrixException if the matrix is singular, indefinite or not finite, to working precision. A
     *     solver that {@link #changesAnswer} may instead drop or damp the directions at fault
     */
    Factorisation factorise(SymmetricMatrix matrix);

    /**
     * Whether this solver truncates or regularises. If so it is always given the exact matrix, and its answer is taken
     * as it is.
     */
    default boolean changesAnswer() {
        return false;
    }
}
