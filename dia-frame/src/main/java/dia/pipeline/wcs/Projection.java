package dia.pipeline.wcs;

import java.util.Optional;

/**
 * A map from the native sphere to the plane of projection, in radians (Calabretta and Greisen 2002, section 5). A
 * direction is a unit vector, with z at the native pole and x at native longitude 0.
 */
interface Projection {
    /** The native latitude of the reference point, in degrees. */
    double referenceLatitude();

    /** Empty beyond the projection's rim. */
    Optional<double[]> toSphere(double x, double y);

    /** Empty on the part of the sky that the projection does not show. */
    Optional<double[]> toPlane(double[] direction);

    /** Lengths in the plane over angles on the sky, at the reference point. */
    default double magnification() {
        return 1;
    }
}
