package dia.pipeline.wcs;

import java.io.Serializable;

/** A place on an image, counted from 0 at the centre of the first pixel. Users see each coordinate plus 1. */
public record PixelPosition(double x, double y) implements Serializable {}
