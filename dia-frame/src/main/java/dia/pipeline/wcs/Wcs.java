package dia.pipeline.wcs;

import dia.api.io.Card;
import dia.api.io.Header;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A celestial world coordinate system: a zenithal or cylindrical projection of equatorial, galactic or ecliptic axes,
 * perhaps with SIP, TPV or lookup-table distortion. Sky positions are in the ICRS whatever the header's frame, and pixel
 * positions count from 0. Immutable.
 */
public final class Wcs {
    private static final Pattern KEYWORD = Pattern.compile(
            "(WCSAXES|WCSNAME|LONPOLE|LATPOLE|RADESYS|EQUINOX|(CTYPE|CUNIT|CRPIX|CRVAL|CDELT|CRDER|CSYER|CNAME)\\d"
                    + "|(CD|PC|PV|PS)\\d_\\d+)[A-Z]?|RADECSYS|EPOCH|CROTA\\d|(CD|PC)00\\d00\\d|[AB]P?_(ORDER|DMAX|\\d+_\\d+)"
                    + "|WAT\\d_\\d+|WCSDIM|TR\\d_\\d+|PROJP\\d+|AXISCORR"
                    + "|(CPDIS|CQDIS|D2IMDIS)\\d( TABLE)?|(DP|DQ|D2IM|CPERR|CQERR|D2IMERR)\\d");

    private final String type;
    private final PixelPosition origin;
    private final PlaneMapping plane;
    private final boolean latitudeFirst;
    private final Projection projection;
    private final Rotation toSky;
    private final CelestialFrame frame;

    Wcs(
            String type,
            PlaneMapping plane,
            boolean latitudeFirst,
            Projection projection,
            Rotation toSky,
            CelestialFrame frame) {
        this.type = type;
        this.origin = plane.before().origin();
        this.plane = plane;
        this.latitudeFirst = latitudeFirst;
        this.projection = projection;
        this.toSky = toSky;
        this.frame = frame;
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
        return projection
                .toSphere(Math.toRadians(point[latitudeFirst ? 1 : 0]), Math.toRadians(point[latitudeFirst ? 0 : 1]))
                .map(direction -> SkyPosition.of(frame.toIcrs(toSky.apply(direction))));
    }

    /** The position, which may lie outside the frame; empty if it is so far away that the system does not reach it. */
    public Optional<PixelPosition> toPixel(SkyPosition position) {
        return projection
                .toPlane(toSky.undo(frame.fromIcrs(position.vector())))
                .flatMap(point -> plane.invert(
                        Math.toDegrees(point[latitudeFirst ? 1 : 0]), Math.toDegrees(point[latitudeFirst ? 0 : 1])))
                .map(offset -> new PixelPosition(origin.x() + offset[0], origin.y() + offset[1]));
    }

    /** The side of a pixel at the reference point, without distortion, in arcseconds. */
    public double pixelScale() {
        return 3600 * Math.sqrt(Math.abs(plane.determinant())) / projection.magnification();
    }
}
