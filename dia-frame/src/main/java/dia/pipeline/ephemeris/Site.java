package dia.pipeline.ephemeris;

/**
 * A place on the Earth.
 *
 * @param latitude geodetic, in degrees
 * @param longitude in degrees east
 * @param elevation in metres
 */
public record Site(double latitude, double longitude, double elevation) {}
