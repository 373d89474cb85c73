package dia.core;

/** A fit, and the difference that it gives. Safe to share between threads. */
public final class Subtraction {
    private final Fit fit;
    private final Difference difference;

    Subtraction(Fit fit, Difference difference) {
        this.fit = fit;
        this.difference = difference;
    }

    public Fit fit() {
        return fit;
    }

    public Difference difference() {
        return difference;
    }
}
