package dia.pipeline.header;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A date as headers write it, perhaps with a time of day and a zone.
 *
 * @param mjd with the zone's offset taken off
 * @param resolution the seconds that its last digit stands for: a day if no time of day was given
 * @param hasZone whether a zone was given, so that {@code mjd} is UTC
 */
record CalendarTime(double mjd, double resolution, boolean hasZone) {
    private static final int MJD_OF_1970 = 40587;

    /** The old form dd/mm/yy means 19yy, but programs went on writing it after 1999. */
    private static final int FIRST_CERTAIN_YEAR = 50;

    private static final Pattern DATE =
            Pattern.compile("(?:(\\d{4})[-/.](\\d\\d?)[-/.](\\d\\d?)|(\\d\\d)/(\\d\\d)/(\\d\\d))(?:[Tt_ ] *+(.*+))?");
    private static final Pattern CLOCK = Pattern.compile(
            "(\\d\\d?):(\\d\\d)(?::(\\d\\d?(?:[.,]\\d*+)?))? *+((?i:Z|UTC?|GMT)?(?:([+-])(\\d\\d?):?(\\d\\d)?)?)");

    static Optional<CalendarTime> parse(String text) {
        Matcher date = DATE.matcher(text.strip());
        if (!date.matches() || (date.group(6) != null && whole(date, 6) < FIRST_CERTAIN_YEAR)) {
            return Optional.empty();
        }
        LocalDate day;
        try {
            day = date.group(1) != null
                    ? LocalDate.of(whole(date, 1), whole(date, 2), whole(date, 3))
                    : LocalDate.of(1900 + whole(date, 6), whole(date, 5), whole(date, 4));
        } catch (DateTimeException e) {
            return Optional.empty();
        }
        CalendarTime midnight = new CalendarTime((double) (day.toEpochDay() + MJD_OF_1970), TimeStamp.DAY, false);
        String clock = date.group(7);
        return clock == null || clock.isEmpty() ? Optional.of(midnight) : midnight.at(clock);
    }

    boolean hasClock() {
        return resolution < TimeStamp.DAY;
    }

    CalendarTime midnight() {
        return new CalendarTime(Math.floor(mjd), TimeStamp.DAY, false);
    }

    /** This date at a time of day. */
    Optional<CalendarTime> at(String text) {
        Matcher clock = CLOCK.matcher(text.strip());
        if (!clock.matches()) {
            return Optional.empty();
        }
        double seconds =
                clock.group(3) == null ? 0 : Double.parseDouble(clock.group(3).replace(',', '.'));
        if (whole(clock, 1) > 23
                || whole(clock, 2) > 59
                || seconds >= 61
                || whole(clock, 6) > 14
                || whole(clock, 7) > 59) {
            return Optional.empty();
        }
        int offset = ("-".equals(clock.group(5)) ? -1 : 1) * (60 * whole(clock, 6) + whole(clock, 7));
        double resolution = clock.group(3) == null ? 60 : seconds == Math.rint(seconds) ? 1 : 0;
        int minutes = 60 * whole(clock, 1) + whole(clock, 2) - offset;
        return Optional.of(new CalendarTime(
                mjd + (60 * minutes + seconds) / TimeStamp.DAY,
                resolution,
                !clock.group(4).isEmpty()));
    }

    private static int whole(Matcher matcher, int group) {
        return matcher.group(group) == null ? 0 : Integer.parseInt(matcher.group(group));
    }
}
