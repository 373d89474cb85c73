package dia.pipeline.periods;

import java.util.function.DoubleSupplier;

/**
 * Turns the chance of a signal in one star into that of one in any star of the search.
 *
 * @param stars how many light curves are searched
 * @param correlated the share of them whose noise is taken to be correlated
 * @param accepted the greatest chance that is significant
 */
record FalseAlarms(int stars, double correlated, double accepted) {
    /** A sinusoid, a transit and a single dip. */
    private static final int MODELS = 3;

    /** Whether a signal deserves a closer look, which may make it a hundred times less likely or more. */
    boolean promising(double chance) {
        return chance < Math.max(0.01, 1.0 / stars);
    }

    /**
     * @param white the chance in one star if its noise is white
     * @param red the chance if it is correlated, which is worked out only where it matters
     */
    double overall(double white, DoubleSupplier red) {
        double least = anywhere(white);
        return least > 0.999 ? 1 : anywhere(white + correlated * Math.max(0, red.getAsDouble() - white));
    }

    double anywhere(double chance) {
        return -Math.expm1(stars * Math.log1p(-Math.min(1, MODELS * chance)));
    }
}
