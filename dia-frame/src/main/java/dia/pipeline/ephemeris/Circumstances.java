package dia.pipeline.ephemeris;

import dia.api.io.Header;
import dia.pipeline.header.Fact;
import dia.pipeline.header.HeaderFacts;
import dia.pipeline.wcs.CelestialFrame;
import dia.pipeline.wcs.SkyPosition;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jastronomy.jsofa.JSOFA;
import org.jastronomy.jsofa.JSOFAException;

/**
 * What a frame's header says of where it was taken, unchecked. Angles are in degrees, and a value that it lacks is NaN.
 *
 * @param longitude east, unless the header counts westwards and does not say so
 * @param elevation in metres
 * @param ra of the pointing, in the ICRS
 * @param height the sine of the altitude that the header gives, or the inverse of its airmass
 * @param exposure in seconds
 * @param isTimeLocal false if the time may have been referred to the Sun or the barycentre already
 */
public record Circumstances(
        double latitude,
        double longitude,
        double elevation,
        double ra,
        double dec,
        double height,
        double exposure,
        boolean isTimeLocal)
        implements Serializable {
    private static final double DEGREES_AN_HOUR = 15;
    /** SOFA's number for the ellipsoid. */
    private static final int WGS84 = 1;

    public static Circumstances of(Header header, HeaderFacts facts) {
        Optional<Site> site = geocentric(header).or(() -> geodetic(header));
        Optional<SkyPosition> pointing = pointing(header);
        return new Circumstances(
                site.map(Site::latitude).orElse(Double.NaN),
                site.map(Site::longitude).orElse(Double.NaN),
                site.map(Site::elevation).orElse(Double.NaN),
                pointing.map(SkyPosition::ra).orElse(Double.NaN),
                pointing.map(SkyPosition::dec).orElse(Double.NaN),
                height(header),
                facts.exposure().map(Fact::value).orElse(Double.NaN),
                facts.isTimeLocal());
    }

    /** The FITS standard's own form. */
    private static Optional<Site> geocentric(Header header) {
        double[] metres = Stream.of("OBSGEO-X", "OBSGEO-Y", "OBSGEO-Z")
                .flatMapToDouble(keyword -> header.number(keyword).stream())
                .toArray();
        if (metres.length < 3) {
            return Optional.empty();
        }
        try {
            JSOFA.GeodeticCoord place = JSOFA.jauGc2gd(WGS84, metres);
            return Optional.of(new Site(Math.toDegrees(place.phi), Math.toDegrees(place.elong), place.height))
                    .filter(site -> isGround(site.elevation()));
        } catch (JSOFAException e) {
            throw new IllegalStateException("SOFA lacks WGS84", e);
        }
    }

    private static boolean isGround(double elevation) {
        return Math.abs(elevation) <= SiteKeys.HIGHEST;
    }

    /** Programs write zeros for a site that was never set. */
    private static Optional<Site> geodetic(Header header) {
        double elevation = Stream.of("OBSGEO-H", "SITEELEV", "ALT-OBS", "ELEVATIO", "HEIGHT", "ESO TEL GEOELEV")
                .flatMapToDouble(keyword -> header.number(keyword).stream())
                .filter(Circumstances::isGround)
                .findFirst()
                .orElse(0);
        return HeaderAngle.first(
                        header, "OBSGEO-B", "SITELAT", "LAT-OBS", "LATITUDE", "OBSLAT", "OBS-LAT", "ESO TEL GEOLAT")
                .flatMap(latitude -> HeaderAngle.first(
                                header,
                                "OBSGEO-L",
                                "SITELONG",
                                "SITELON",
                                "LONG-OBS",
                                "LONGITUD",
                                "OBSLONG",
                                "OBSLON",
                                "OBS-LONG",
                                "ESO TEL GEOLON")
                        .map(longitude -> new Site(latitude.value(), eastwards(longitude), elevation)))
                .filter(site -> Math.abs(site.latitude()) <= 90
                        && Math.abs(site.longitude()) <= 360
                        && (site.latitude() != 0 || site.longitude() != 0));
    }

    private static double eastwards(HeaderAngle longitude) {
        return longitude.point().isEmpty() && longitude.says("west") && !longitude.says("east|neg|-")
                ? -longitude.value()
                : longitude.value();
    }

    private static Optional<SkyPosition> pointing(Header header) {
        double equinox = header.number("EQUINOX").orElse(2000);
        // The standard's rule for a header that names no system.
        CelestialFrame frame = equinox < 1800 || equinox > 2200
                ? CelestialFrame.icrs()
                : equinox < 1984 ? CelestialFrame.fk4(equinox) : CelestialFrame.fk5(equinox);
        for (String pair : List.of("OBJCTRA OBJCTDEC", "RA DEC", "TELRA TELDEC", "RA_TARG DEC_TARG")) {
            Optional<HeaderAngle> ra = HeaderAngle.first(header, pair.substring(0, pair.indexOf(' ')));
            Optional<HeaderAngle> dec = HeaderAngle.first(header, pair.substring(pair.indexOf(' ') + 1));
            if (ra.isPresent()
                    && dec.isPresent()
                    && Math.abs(dec.get().value()) <= 90
                    && (ra.get().value() != 0 || dec.get().value() != 0)) {
                boolean hours = ra.get().isSexagesimal() || ra.get().says("\\bh(ou)?rs?\\b|\\[h\\]");
                return Optional.of(frame.toIcrs(
                        ra.get().value() * (hours ? DEGREES_AN_HOUR : 1),
                        dec.get().value()));
            }
        }
        return Optional.empty();
    }

    private static double height(Header header) {
        return Stream.of("AIRMASS", "SECZ", "ESO TEL AIRM START")
                .flatMapToDouble(keyword -> header.number(keyword).stream())
                .filter(airmass -> airmass > 1)
                .map(airmass -> 1 / airmass)
                .findFirst()
                .orElse(HeaderAngle.first(header, "CENTALT", "OBJCTALT")
                        .map(HeaderAngle::value)
                        .filter(altitude -> altitude > 0 && altitude <= 90)
                        .map(altitude -> Math.sin(Math.toRadians(altitude)))
                        .orElse(Double.NaN));
    }

    /** For a frame of which only the kind of its time is known. */
    public Circumstances timeAlone() {
        double none = Double.NaN;
        return new Circumstances(none, none, none, none, none, none, none, isTimeLocal);
    }

    Optional<Site> site() {
        return Double.isNaN(latitude + longitude)
                ? Optional.empty()
                : Optional.of(new Site(latitude, longitude, elevation));
    }

    Optional<SkyPosition> pointing() {
        return Double.isNaN(ra + dec) ? Optional.empty() : Optional.of(new SkyPosition(ra, dec));
    }
}
