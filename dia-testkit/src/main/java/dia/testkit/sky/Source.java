package dia.testkit.sky;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** A star or galaxy, at the place where an exposure with no shift or rotation shows it. Immutable. */
public final class Source {
    /** An exponential disc holds half its light within this many scale lengths. */
    private static final double HALF_LIGHT = 1.67835;

    private final double x;
    private final double y;
    private final DoubleUnaryOperator lightCurve;
    private final List<Blob> profile;
    private final double axisRatio;
    private final double angle;

    private Source(
            double x, double y, DoubleUnaryOperator lightCurve, List<Blob> profile, double axisRatio, double angle) {
        this.x = x;
        this.y = y;
        this.lightCurve = lightCurve;
        this.profile = profile;
        this.axisRatio = axisRatio;
        this.angle = angle;
    }

    public static Source star(double x, double y, double flux) {
        return variable(x, y, time -> flux);
    }

    /** A star whose flux is a function of {@link Exposure#at the exposure's time}. */
    public static Source variable(double x, double y, DoubleUnaryOperator lightCurve) {
        return new Source(x, y, lightCurve, List.of(Blob.POINT), 1, 0);
    }

    /** A transient: a star that is not there before the given time. */
    public static Source appearing(double x, double y, double flux, double time) {
        return variable(x, y, now -> now < time ? 0 : flux);
    }

    /**
     * An exponential disc.
     *
     * @param halfLightRadius along the major axis, in pixels
     * @param axisRatio the minor axis over the major one
     * @param angle of the major axis, in degrees from +x towards +y
     */
    public static Source galaxy(
            double x, double y, double flux, double halfLightRadius, double axisRatio, double angle) {
        double length = Require.above("the half-light radius", halfLightRadius, 0) / HALF_LIGHT;
        List<Blob> disc = Blob.gammaMixture(1.5, t -> 2 * t * length * length);
        return new Source(x, y, time -> flux, disc, Require.above("the axis ratio", axisRatio, 0), angle);
    }

    public double x() {
        return x;
    }

    public double y() {
        return y;
    }

    /** The total flux at a time, under a clear sky. */
    public double flux(double time) {
        return lightCurve.applyAsDouble(time);
    }

    public boolean isStar() {
        return profile.size() == 1;
    }

    List<Blob> blobs(double rotation) {
        List<Blob> blobs = new ArrayList<>();
        for (Blob blob : profile) {
            blobs.add(blob.stretched(1, axisRatio, angle + rotation));
        }
        return blobs;
    }
}
