package dia.basis.gaussian;

import dia.api.ConfigurationException;
import dia.api.basis.BasisFunction;
import java.util.OptionalInt;

/**
 * One component of a {@link GaussianBasis}: the functions u^a v^b exp(−u²/2σ² − v²/2σ′²) for a + b up to a degree, where
 * u runs along the Gaussian's own axis and v across it. Lengths are in pixels. Immutable.
 *
 * <p>Each method throws {@link ConfigurationException} for a value that is out of range.
 */
public final class Gaussian {
    /** The narrowest Gaussian, which one pixel holds almost whole. */
    public static final double MIN_SIGMA = 0.1;

    /** The highest degree of the polynomial that multiplies a Gaussian. */
    public static final int MAX_DEGREE = 12;

    /** Widths along and across an axis, which lies at an angle in radians. */
    record Shape(double along, double across, double angle) {}

    final Shape shape;
    final int degree;
    final double x;
    final double y;
    final OptionalInt spatialDegree;

    private Gaussian(Shape shape, int degree, double x, double y, OptionalInt spatialDegree) {
        require("sigma", shape.along(), MIN_SIGMA, BasisFunction.MAX_RADIUS);
        require("sigmaAcross", shape.across(), MIN_SIGMA, BasisFunction.MAX_RADIUS);
        require("degree", degree, 0, MAX_DEGREE);
        require("x", x, -BasisFunction.MAX_RADIUS, BasisFunction.MAX_RADIUS);
        require("y", y, -BasisFunction.MAX_RADIUS, BasisFunction.MAX_RADIUS);
        require("spatialDegree", spatialDegree.orElse(0), 0, BasisFunction.MAX_DEGREE);
        this.shape = shape;
        this.degree = degree;
        this.x = x;
        this.y = y;
        this.spatialDegree = spatialDegree;
    }

    /** A round Gaussian on the kernel's centre, which gives (degree + 1)(degree + 2)/2 functions. */
    public static Gaussian of(double sigma, int degree) {
        return new Gaussian(new Shape(sigma, sigma, 0), degree, 0, 0, OptionalInt.empty());
    }

    /** This Gaussian with another width across its axis, which lies {@code angle} degrees from +x towards +y. */
    public Gaussian elliptical(double sigmaAcross, double angle) {
        require("angle", angle, -360, 360);
        return new Gaussian(new Shape(shape.along(), sigmaAcross, Math.toRadians(angle)), degree, x, y, spatialDegree);
    }

    /** This Gaussian at an offset from the kernel's centre. */
    public Gaussian centredAt(double x, double y) {
        return new Gaussian(shape, degree, x, y, spatialDegree);
    }

    /** This Gaussian with a degree of its own across the frame, in place of the fit's degree for the shape. */
    public Gaussian withSpatialDegree(int spatialDegree) {
        return new Gaussian(shape, degree, x, y, OptionalInt.of(spatialDegree));
    }

    static void require(String name, double value, double min, double max) {
        if (!(value >= min && value <= max)) {
            throw new ConfigurationException(name + ": must be from " + min + " to " + max + ", not " + value);
        }
    }
}
