package dia.pipeline.stack;

import dia.api.ConfigurationException;
import dia.api.plugin.Option;
import dia.api.plugin.Options;
import dia.pipeline.configuration.SeriesKeys;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeParseException;

/**
 * The dates of the frames that may go into a reference. If {@code after} is the later, they are those outside the two.
 *
 * @param after an MJD, or NaN
 * @param before an MJD, or NaN
 */
record Period(double after, double before) {
    private static final LocalDateTime MJD_ZERO = LocalDateTime.of(1858, 11, 17, 0, 0);

    /** @throws ConfigurationException for a text that is neither a date nor an MJD */
    static Period of(Options stacking) {
        return new Period(mjd(stacking, SeriesKeys.AFTER), mjd(stacking, SeriesKeys.BEFORE));
    }

    private static double mjd(Options stacking, Option<String> key) {
        return stacking.find(key).map(text -> mjd(text.strip(), key)).orElse(Double.NaN);
    }

    private static double mjd(String text, Option<String> key) {
        if (text.matches("[0-9]{5}(\\.[0-9]*)?")) {
            return Double.parseDouble(text);
        }
        try {
            LocalDateTime time = text.contains("T")
                    ? LocalDateTime.parse(text)
                    : LocalDate.parse(text).atStartOfDay();
            return Duration.between(MJD_ZERO, time).toSeconds() / 86400.0;
        } catch (DateTimeParseException e) {
            throw new ConfigurationException("stacking." + key.name() + ": \"" + text
                    + "\" is not a date; write it as 2023-02-25, as 2023-02-25T21:30 or as an MJD");
        }
    }

    /** A frame without a time is in no period that has a limit. */
    boolean holds(double mjd) {
        return after > before
                ? mjd >= after || mjd < before
                : (Double.isNaN(after) || mjd >= after) && (Double.isNaN(before) || mjd < before);
    }
}
