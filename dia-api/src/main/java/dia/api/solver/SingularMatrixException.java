package dia.api.solver;

/** A solver met a matrix that it cannot invert. The fit works out why, and tells the user. */
public final class SingularMatrixException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public SingularMatrixException(String message) {
        super(message);
    }
}
