package dia.pipeline.plot;

/** How pixel values become display levels. Values beyond the limits take the end colours. Immutable. */
public final class Stretch {
    private final double low;
    private final double high;
    private final double softening;
    private final double span;

    private Stretch(double low, double high, double softening) {
        if (!(Double.isFinite(low) && Double.isFinite(high) && low <= high && softening > 0)) {
            throw new IllegalArgumentException(
                    "no stretch runs from " + low + " to " + high + " with a softening of " + softening);
        }
        this.low = low;
        this.high = high;
        this.softening = softening;
        this.span = bend(high - low);
    }

    public static Stretch linear(double low, double high) {
        return new Stretch(low, high, Double.POSITIVE_INFINITY);
    }

    /** Linear within about {@code softening} of the low limit and logarithmic above, to show faint and bright stars. */
    public static Stretch asinh(double low, double high, double softening) {
        return new Stretch(low, high, softening);
    }

    /** From 0 to 1; NaN for a value that is not finite, and ½ if the limits are equal. */
    double level(double value) {
        if (!Double.isFinite(value)) {
            return Double.NaN;
        }
        return low == high ? 0.5 : bend(Math.max(low, Math.min(high, value)) - low) / span;
    }

    private double bend(double above) {
        double scaled = above / softening;
        return Double.isInfinite(softening)
                ? above
                : Math.log(scaled > 1e8 ? 2 * scaled : scaled + Math.sqrt(scaled * scaled + 1));
    }
}
