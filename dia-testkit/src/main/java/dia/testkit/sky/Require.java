package dia.testkit.sky;

/** Checks of the simulator's arguments. */
final class Require {
    private Require() {}

    static double above(String what, double value, double limit) {
        if (!(value > limit && Double.isFinite(value))) {
            throw new IllegalArgumentException(what + " must be above " + limit + ", not " + value);
        }
        return value;
    }

    static double notNegative(String what, double value) {
        if (!(value >= 0 && Double.isFinite(value))) {
            throw new IllegalArgumentException(what + " must be 0 or more, not " + value);
        }
        return value;
    }
}
