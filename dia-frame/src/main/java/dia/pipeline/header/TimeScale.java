package dia.pipeline.header;

import java.util.Locale;
import java.util.Optional;

/** The clocks that TIMESYS can name, and their offsets from UTC. */
enum TimeScale {
    UTC(0),
    TAI(0),
    TT(32.184),
    GPS(-19);

    /** The MJDs on which TAI − UTC became 11, 12, … 37 seconds. */
    private static final int[] LEAP_DAYS = {
        41499, 41683, 42048, 42413, 42778, 43144, 43509, 43874, 44239, 44786, 45151, 45516, 46247, 47161, 47892, 48257,
        48804, 49169, 49534, 50083, 50630, 51179, 53736, 54832, 56109, 57204, 57754
    };

    private final double secondsAheadOfTai;

    TimeScale(double secondsAheadOfTai) {
        this.secondsAheadOfTai = secondsAheadOfTai;
    }

    /** UT1 is within a second of UTC. TDB is absent: files that use it mostly hold times at the barycentre. */
    static Optional<TimeScale> named(String name) {
        String upper = name.toUpperCase(Locale.ROOT);
        return switch (upper) {
            case "TAI", "IAT" -> Optional.of(TAI);
            case "TT", "TDT", "ET" -> Optional.of(TT);
            case "GPS" -> Optional.of(GPS);
            default -> upper.startsWith("UT") || upper.equals("GMT") ? Optional.of(UTC) : Optional.empty();
        };
    }

    double toUtc(double mjd) {
        if (this == UTC) {
            return mjd;
        }
        double tai = mjd - secondsAheadOfTai / 86400;
        int leaps = 10;
        for (int day : LEAP_DAYS) {
            if (tai >= day + (leaps + 1) / 86400.0) {
                leaps++;
            }
        }
        return tai - leaps / 86400.0;
    }
}
