package dia.pipeline.wcs;

import dia.api.io.Card;
import dia.api.io.Header;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A celestial world coordinate system: TAN, with or without SIP or TPV distortion, or SIN, ARC, STG or ZEA. Pixel
 * positions count from 0. Immutable.
 */
public final class Wcs {
    private static final Pattern KEYWORD = Pattern.compile(
            "(WCSAXES|WCSNAME|LONPOLE|LATPOLE|RADESYS|EQUINOX|(CTYPE|CUNIT|CRPIX|CRVAL|CDELT|CRDER|CSYER|CNAME)\\d"
                    + "|(CD|PC|PV|PS)\\d_\\d+)[A-Z]?|RADECSYS|EPOCH|CROTA\\d|(CD|PC)00\\d00\\d|[AB]P?_(ORDER|DMAX|\\d+_\\d+)"
                    + "|WAT\\d_\\d+|WCSDIM|TR\\d_\\d+|(CPDIS|CQDIS|D2IMDIS|DP|DQ)\\d");

    private final String type;
    private final PixelPosition origin;
    private final PlaneMapping plane;
    private final boolean declinationFirst;
    private final Projection projection;
    private final Rotation toSky;

    Wcs(
            String type,
            PixelPosition origin,
            PlaneMapping plane,
            boolean declinationFirst,
            Projection projection,
            Rotation toSky) {
        this.type = type;
        this.origin = origin;
        this.plane = plane;
        this.declinationFirst = declinationFirst;
        this.projection = projection;
        this.toSky = toSky;
    }

    /** The header's system, if it has one that can be used. {@link #problem} says why not. */
    public static Optional<Wcs> of(Header header) {
        try {
            return new WcsParser(header).parse();
        } catch (UnusableWcsException e) {
            return Optional.empty();
        }
    }

    /** Why the header's system cannot be used; empty if it can, or if the header has none. */
    public static Optional<String> problem(Header header) {
        try {
            new WcsParser(header).parse();
            return Optional.empty();
        } catch (UnusableWcsException e) {
            return Optional.ofNullable(e.getMessage());
        }
    }

    /** Whether a card is part of a world coordinate system, and so holds only on its own pixel grid. */
    public static boolean describes(Card card) {
        return KEYWORD.matcher(card.keyword()).matches();
    }

    /** As in "TAN", "TAN-SIP" or "TPV". */
    public String type() {
        return type;
    }

    /** Empty beyond the rim of an all-sky projection, or for a position that is not finite. */
    public Optional<SkyPosition> toSky(double x, double y) {
        double[] point = plane.apply(x - origin.x(), y - origin.y());
        double east = Math.toRadians(point[declinationFirst ? 1 : 0]);
        double north = Math.toRadians(point[declinationFirst ? 0 : 1]);
        double radius = Math.hypot(east, north);
        double angle = projection.angle(radius);
        if (!Double.isFinite(radius) || Double.isNaN(angle)) {
            return Optional.empty();
        }
        double scale = radius == 0 ? 0 : Math.sin(angle) / radius;
        return Optional.of(SkyPosition.of(toSky.apply(new double[] {-north * scale, east * scale, Math.cos(angle)})));
    }

    /** The position, which may lie outside the frame; empty if it is so far away that the system does not reach it. */
    public Optional<PixelPosition> toPixel(SkyPosition position) {
        double[] vector = toSky.undo(position.vector());
        double sine = Math.hypot(vector[0], vector[1]);
        double radius = Math.toDegrees(projection.radius(Math.atan2(sine, vector[2])));
        if (Double.isNaN(radius) || (sine == 0 && vector[2] < 0)) {
            return Optional.empty();
        }
        double east = sine == 0 ? 0 : radius * vector[1] / sine;
        double north = sine == 0 ? 0 : -radius * vector[0] / sine;
        return (declinationFirst ? plane.invert(north, east) : plane.invert(east, north))
                .map(offset -> new PixelPosition(origin.x() + offset[0], origin.y() + offset[1]));
    }

    /** The side of a pixel at the reference point, without distortion, in arcseconds. */
    public double pixelScale() {
        return 3600 * Math.sqrt(Math.abs(plane.determinant()));
    }
}
