package dia.pipeline.wcs;

/** Zenithal projections: each relates the angle from the reference point to a radius in the plane, both in radians. */
enum Projection {
    TAN,
    SIN,
    ARC,
    STG,
    ZEA;

    /** NaN on the side of the sky that the projection does not show. */
    double radius(double angle) {
        return switch (this) {
            case TAN -> angle < Math.PI / 2 ? Math.tan(angle) : Double.NaN;
            case SIN -> angle <= Math.PI / 2 ? Math.sin(angle) : Double.NaN;
            case ARC -> angle;
            case STG -> 2 * Math.tan(angle / 2);
            case ZEA -> 2 * Math.sin(angle / 2);
        };
    }

    /** NaN beyond the projection's rim. */
    double angle(double radius) {
        return switch (this) {
            case TAN -> Math.atan(radius);
            case SIN -> Math.asin(radius);
            case ARC -> radius <= Math.PI ? radius : Double.NaN;
            case STG -> 2 * Math.atan(radius / 2);
            case ZEA -> 2 * Math.asin(radius / 2);
        };
    }
}
