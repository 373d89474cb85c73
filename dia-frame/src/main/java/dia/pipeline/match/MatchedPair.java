package dia.pipeline.match;

import dia.api.Image;
import dia.api.Mask;
import dia.pipeline.align.Alignment;
import dia.pipeline.align.Registration;
import dia.pipeline.inspect.Inspection;
import java.util.OptionalDouble;

/**
 * Target minus reference, in the target's units and on its grid, whichever frame was convolved. Positions are in the
 * target's pixels, from 0. Immutable, and safe to share between threads. Only dia implements it, and later
 * releases may add methods.
 */
public interface MatchedPair {
    /** The difference; NaN where there is none. */
    Image image();

    /** The variance of each pixel of the difference, the {@link #modelError} included. */
    Image variance();

    Mask mask();

    Inspection target();

    /** The reference on its own grid. */
    Inspection reference();

    Alignment alignment();

    /** The reference on the target's grid. */
    Registration registered();

    /** The kernels and noise at a position. It costs some tens of microseconds. */
    LocalMatch at(double x, double y);

    /** The degree in position of the photometric scale: for a spline, that between two knots. */
    int scaleDegree();

    /** The mean distance in pixels between the knots of the kernel's finest spline; empty if scale and shape are polynomials. */
    default OptionalDouble knotSpacing() {
        return OptionalDouble.empty();
    }

    /** The share of a star's light in a pixel by which the model is typically wrong, beyond the noise. */
    double modelError();

    /**
     * The share of the frames' own noise that the {@link #variance} holds. It is below 1 where single pixels scatter less,
     * because a frame was resampled or the target is part of the reference. A star's flux is no surer for either.
     */
    double varianceShare();
}
