package dia.pipeline.header;

import java.time.LocalDate;
import java.util.Locale;
import java.util.Optional;
import org.jastronomy.jsofa.JSOFA;
import org.jastronomy.jsofa.JSOFAException;

/** The clocks that TIMESYS can name, and their offsets from UTC. The leap seconds are SOFA's. */
enum TimeScale {
    UTC(0),
    TAI(0),
    TT(32.184),
    GPS(-19);

    /** The most seconds by which any of them is ahead of UTC. */
    static final double GREATEST_OFFSET = 70;

    private static final int MJD_OF_1970 = 40587;

    /** UTC began in 1960; before that, TAI was as near to it as anything. */
    private static final int MJD_OF_1960 = 36934;

    private final double secondsAheadOfTai;

    TimeScale(double secondsAheadOfTai) {
        this.secondsAheadOfTai = secondsAheadOfTai;
    }

    /** A name may have its realisation after it, as in TT(TAI). UT1 is within a second of UTC. */
    static Optional<TimeScale> named(String name) {
        String upper =
                name.toUpperCase(Locale.ROOT).replaceFirst("\\([A-Z].*", "").strip();
        return switch (upper) {
            case "TAI", "IAT" -> Optional.of(TAI);
            case "TT", "TDT", "ET" -> Optional.of(TT);
            case "GPS" -> Optional.of(GPS);
            // Words may follow, as in "UTC approximate", but no offset.
            default -> upper.matches("(UT[012]?|GMT)\\D*") ? Optional.of(UTC) : Optional.empty();
        };
    }

    double toUtc(double mjd) {
        if (this == UTC) {
            return mjd;
        }
        double tai = mjd - secondsAheadOfTai / TimeStamp.DAY;
        return tai - daysBehindTai(tai - daysBehindTai(tai));
    }

    private static double daysBehindTai(double utc) {
        if (utc < MJD_OF_1960) {
            return 0;
        }
        LocalDate day = LocalDate.ofEpochDay((long) utc - MJD_OF_1970);
        try {
            return JSOFA.jauDat(day.getYear(), day.getMonthValue(), day.getDayOfMonth(), utc % 1) / TimeStamp.DAY;
        } catch (JSOFAException e) {
            throw new IllegalStateException("SOFA refuses the date " + day, e);
        }
    }
}
