package dia.pipeline.astrometry;

/** The gnomonic projection about a point of the sky, in radians towards the east and the north. */
record TangentPlane(Direction centre, Direction east, Direction north) {
    static TangentPlane at(Direction centre) {
        double across = Math.sqrt(centre.x() * centre.x() + centre.y() * centre.y());
        double cos = across == 0 ? 1 : centre.x() / across;
        double sin = across == 0 ? 0 : centre.y() / across;
        return new TangentPlane(
                centre, new Direction(-sin, cos, 0), new Direction(-centre.z() * cos, -centre.z() * sin, across));
    }

    /** NaN on the far side of the sky. */
    double xi(Direction star) {
        return star.dot(centre) > 0 ? star.dot(east) / star.dot(centre) : Double.NaN;
    }

    double eta(Direction star) {
        return star.dot(centre) > 0 ? star.dot(north) / star.dot(centre) : Double.NaN;
    }

    Direction toSky(double xi, double eta) {
        double length = Math.sqrt(1 + xi * xi + eta * eta);
        return new Direction(
                (centre.x() + xi * east.x() + eta * north.x()) / length,
                (centre.y() + xi * east.y() + eta * north.y()) / length,
                (centre.z() + xi * east.z() + eta * north.z()) / length);
    }
}
