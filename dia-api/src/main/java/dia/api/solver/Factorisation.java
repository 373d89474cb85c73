package dia.api.solver;

/** A factorised matrix H. It is used by one thread at a time, for many right-hand sides. */
@FunctionalInterface
public interface Factorisation {
    /** Returns a new array x for which H x = b, and leaves b as it is. */
    double[] solve(double[] b);

    /** How many directions a truncating solver left out. The fit warns if there are any. */
    default int droppedDirections() {
        return 0;
    }
}
