package dia.pipeline.ephemeris;

import dia.api.plugin.Option;
import dia.api.plugin.Options;
import dia.pipeline.wcs.SkyPosition;
import java.util.Optional;

/** The settings that say where a series was taken. They win over the headers. */
public final class SiteKeys {
    /** In metres: no telescope on the ground is higher. */
    static final double HIGHEST = 10_000;

    static final Option<Double> LATITUDE = Option.number("latitude", "North is positive.", -90, 90)
            .withUnit("deg")
            .required();
    static final Option<Double> LONGITUDE = Option.number("longitude", "East is positive.", -180, 360)
            .withUnit("deg")
            .required();
    static final Option<Double> ELEVATION = Option.number("elevation", "Above the sea.", -HIGHEST, HIGHEST)
            .withUnit("m")
            .withDefault(0.0);
    public static final Option<Options> SITE = Option.group(
            "site",
            "The observatory, for the airmass; by default, each frame's header gives it.",
            LATITUDE,
            LONGITUDE,
            ELEVATION);

    static final Option<Double> RA = Option.number("ra", "Right ascension, in the ICRS.", 0, 360)
            .withUnit("deg")
            .required();
    static final Option<Double> DEC =
            Option.number("dec", "Declination.", -90, 90).withUnit("deg").required();
    public static final Option<Options> POINTING = Option.group(
            "pointing",
            "The field, for barycentric time and airmass if the reference has no WCS; by default, the headers give it.",
            RA,
            DEC);

    private SiteKeys() {}

    static Optional<Site> site(Options settings) {
        return settings.find(SITE)
                .filter(site -> site.isGiven(LATITUDE))
                .map(site -> new Site(site.get(LATITUDE), site.get(LONGITUDE), site.get(ELEVATION)));
    }

    static Optional<SkyPosition> pointing(Options settings) {
        return settings.find(POINTING)
                .filter(field -> field.isGiven(RA))
                .map(field -> new SkyPosition(field.get(RA), field.get(DEC)));
    }
}
