package dia.pipeline.astrometry;

import dia.pipeline.wcs.SkyPosition;

/** A point in space: a unit vector on the sky, or a pixel on a plane far along the third axis. */
record Direction(double x, double y, double z) {
    private static final double FAR = 1e9;

    static Direction of(SkyPosition position) {
        double ra = Math.toRadians(position.ra());
        double dec = Math.toRadians(position.dec());
        return new Direction(Math.cos(dec) * Math.cos(ra), Math.cos(dec) * Math.sin(ra), Math.sin(dec));
    }

    static Direction ofPixel(double x, double y) {
        return new Direction(x, y, FAR);
    }

    SkyPosition position() {
        return new SkyPosition(Math.toDegrees(Math.atan2(y, x)), Math.toDegrees(Math.atan2(z, Math.hypot(x, y))));
    }

    double along(int axis) {
        return axis == 0 ? x : axis == 1 ? y : z;
    }

    double dot(Direction other) {
        return x * other.x + y * other.y + z * other.z;
    }

    /** On the sky, the square of the chord, which for small angles is that of the angle in radians. */
    double squaredDistance(Direction other) {
        return (x - other.x) * (x - other.x) + (y - other.y) * (y - other.y) + (z - other.z) * (z - other.z);
    }
}
