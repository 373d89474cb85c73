package dia.io.fits;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Brings the value of a DATE keyword to the standard's form: yyyy-mm-dd, perhaps with Thh:mm:ss and a fraction. */
final class DateRepair {
    private static final Pattern YEAR_FIRST = Pattern.compile("(\\d{4})[-/.](\\d\\d?)[-/.](\\d\\d?)"
            + "(?:[T ]+(\\d\\d?):(\\d\\d?)(?::(\\d\\d?)(\\.\\d+)?)? *(?:Z|UTC?|GMT|([+-]\\d\\d(?::?\\d\\d)?))?)?");
    private static final Pattern OLD = Pattern.compile("(\\d\\d)/(\\d\\d)/(\\d\\d)");

    private DateRepair() {}

    /** Empty if the text is no date, or could be more than one. A time with a zone is moved to UTC. */
    static Optional<String> repair(String value) {
        try {
            Matcher date = YEAR_FIRST.matcher(value.strip());
            if (date.matches()) {
                return Optional.of(standard(date));
            }
            // The form dd/mm/yy was defined for 1900 to 1999, but a low year is far likelier to mean this century.
            Matcher old = OLD.matcher(value.strip());
            return old.matches() && part(old, 3) >= 50
                    ? Optional.of(LocalDate.of(1900 + part(old, 3), part(old, 2), part(old, 1))
                            .toString())
                    : Optional.empty();
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    private static String standard(Matcher date) {
        LocalDate day = LocalDate.of(part(date, 1), part(date, 2), part(date, 3));
        if (date.group(4) == null) {
            return day.toString();
        }
        int seconds = part(date, 6);
        if (seconds > 60) {
            throw new DateTimeException("more seconds than a leap minute has");
        }
        LocalDateTime minute = day.atTime(part(date, 4), part(date, 5));
        if (date.group(8) != null) {
            minute = minute.minusSeconds(ZoneOffset.of(date.group(8)).getTotalSeconds());
        }
        return minute + (seconds < 10 ? ":0" : ":") + seconds + (date.group(7) == null ? "" : date.group(7));
    }

    private static int part(Matcher date, int group) {
        return date.group(group) == null ? 0 : Integer.parseInt(date.group(group));
    }
}
