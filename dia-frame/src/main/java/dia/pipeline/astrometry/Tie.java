package dia.pipeline.astrometry;

/** A place on a frame, its direction on the sky, and the error of that place along an axis, in pixels. */
record Tie(double x, double y, double error, Direction sky) {}
