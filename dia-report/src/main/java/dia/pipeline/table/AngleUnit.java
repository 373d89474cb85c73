package dia.pipeline.table;

import java.util.Locale;
import java.util.Optional;

/** What a column's numbers count. */
enum AngleUnit {
    /** Degrees if decimal; a sexagesimal right ascension is in hours. */
    UNSTATED(1),
    DEGREE(1),
    /** Degrees, even for a sexagesimal right ascension. */
    DMS(1),
    HOUR(15),
    RADIAN(180 / Math.PI),
    ARCMINUTE(1 / 60.0),
    ARCSECOND(1 / 3600.0),
    MILLIARCSECOND(1 / 3.6e6);

    private final double degrees;

    AngleUnit(double degrees) {
        this.degrees = degrees;
    }

    double toDegrees(double value) {
        return value * degrees;
    }

    /** Quotes, brackets and colons do not count, so that VizieR's "h:m:s" is hms. */
    static Optional<AngleUnit> named(String unit) {
        return Optional.ofNullable(
                switch (unit.toLowerCase(Locale.ROOT).replaceAll("[\"'()\\[\\]:. ]", "")) {
                    case "d", "deg", "degs", "degree", "degrees", "decimaldegrees", "°" -> DEGREE;
                    case "dms", "ddmmss", "dddmmss", "ddmmsss", "ddmmssss", "dm" -> DMS;
                    case "h",
                            "hr",
                            "hrs",
                            "hour",
                            "hours",
                            "hourangle",
                            "decimalhours",
                            "hms",
                            "hhmmss",
                            "hhmmsss",
                            "hhmmssss",
                            "hm" -> HOUR;
                    case "rad", "radian", "radians" -> RADIAN;
                    case "arcmin" -> ARCMINUTE;
                    case "arcsec" -> ARCSECOND;
                    case "mas" -> MILLIARCSECOND;
                    default -> null;
                });
    }
}
