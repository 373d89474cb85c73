package dia.pipeline.wcs;

import java.util.Optional;

/** A projection that relates the angle from the reference point to a radius in the plane, both in radians. */
interface Zenithal extends Projection {
    /** Those without parameters. */
    enum Plain implements Zenithal {
        TAN,
        SIN,
        ARC,
        STG,
        ZEA;

        @Override
        public double radius(double angle) {
            return switch (this) {
                case TAN -> angle < Math.PI / 2 ? Math.tan(angle) : Double.NaN;
                case SIN -> angle <= Math.PI / 2 ? Math.sin(angle) : Double.NaN;
                case ARC -> angle;
                case STG -> 2 * Math.tan(angle / 2);
                case ZEA -> 2 * Math.sin(angle / 2);
            };
        }

        @Override
        public double angle(double radius) {
            return switch (this) {
                case TAN -> Math.atan(radius);
                case SIN -> Math.asin(radius);
                case ARC -> radius <= Math.PI ? radius : Double.NaN;
                case STG -> 2 * Math.atan(radius / 2);
                case ZEA -> 2 * Math.asin(radius / 2);
            };
        }
    }

    /** NaN on the side of the sky that the projection does not show. */
    double radius(double angle);

    /** NaN beyond the projection's rim. */
    double angle(double radius);

    @Override
    default double referenceLatitude() {
        return 90;
    }

    @Override
    default Optional<double[]> toSphere(double x, double y) {
        double radius = Math.hypot(x, y);
        double angle = angle(radius);
        if (!Double.isFinite(radius) || Double.isNaN(angle)) {
            return Optional.empty();
        }
        double scale = radius == 0 ? 0 : Math.sin(angle) / radius;
        return Optional.of(new double[] {-y * scale, x * scale, Math.cos(angle)});
    }

    @Override
    default Optional<double[]> toPlane(double[] direction) {
        double sine = Math.hypot(direction[0], direction[1]);
        double radius = radius(Math.atan2(sine, direction[2]));
        if (Double.isNaN(radius) || (sine == 0 && direction[2] < 0)) {
            return Optional.empty();
        }
        double scale = sine == 0 ? 0 : radius / sine;
        return Optional.of(new double[] {scale * direction[1], -scale * direction[0]});
    }
}
