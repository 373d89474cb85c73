package dia.api.variation;

/**
 * The products of the B-splines along two axes, and how stiff their sum is.
 *
 * @param across along a row
 * @param up along a column
 * @param smoothing in pixels, above 0. Where the stars are as informative as on average, a wave that is 2π times as long keeps half
 *     of its height. A plane is not damped
 */
public record SplineSpace(Knots across, Knots up, double smoothing) {
    public SplineSpace {
        if (!(smoothing > 0 && smoothing < Double.POSITIVE_INFINITY)) {
            throw new IllegalArgumentException("a spline's smoothing is a length above 0, not " + smoothing);
        }
    }

    /** The number of coefficients. */
    public int size() {
        return across.functions() * up.functions();
    }
}
