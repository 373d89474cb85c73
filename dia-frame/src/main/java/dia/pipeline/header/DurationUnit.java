package dia.pipeline.header;

import dia.api.io.Card;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A unit of duration.
 *
 * @param name as in "hours"
 */
record DurationUnit(double seconds, String name) {
    static final DurationUnit SECOND = new DurationUnit(1, "seconds");

    /** FITS puts a card's unit in square brackets, and many programs in round ones. */
    private static final Pattern BRACKETED = Pattern.compile("[\\[(] *+(\\p{L}++)\\.? *+[\\])]");

    /** As in "in hours", "in 1/100 s" and "units of 10 ms", but not "in H band". */
    private static final Pattern PHRASE = Pattern.compile(
            "\\b(?:in|units? of) ++(?:(1/)?(\\d++(?:\\.\\d++)?) *+)?(?!units? of)(\\p{L}++)(?![ -]*+(?:band|filter|alpha))");

    private static final Pattern WORD = Pattern.compile("(?<![\\p{L}/]|per )\\p{L}++");
    private static final Pattern PREFIX = Pattern.compile("(milli|micro|nano)[ -]");

    /** The units of table 30 of the FITS standard, and their usual spellings. */
    static Optional<DurationUnit> named(String word) {
        return Optional.ofNullable(
                switch (word.strip().toLowerCase(Locale.ROOT)) {
                    case "ns", "nsec", "nanosec", "nanosecond", "nanoseconds" -> new DurationUnit(1e-9, "nanoseconds");
                    case "us",
                            "\u00b5s",
                            "\u03bcs",
                            "usec",
                            "usecs",
                            "microsec",
                            "microsecs",
                            "microsecond",
                            "microseconds" -> new DurationUnit(1e-6, "microseconds");
                    case "ms", "msec", "msecs", "millisec", "millisecs", "millisecond", "milliseconds" ->
                        new DurationUnit(1e-3, "milliseconds");
                    case "s", "sec", "secs", "second", "seconds" -> SECOND;
                    case "min", "mins", "minute", "minutes" -> new DurationUnit(60, "minutes");
                    case "ks", "ksec" -> new DurationUnit(1000, "kiloseconds");
                    case "h", "hr", "hrs", "hour", "hours" -> new DurationUnit(3600, "hours");
                    case "d", "day", "days" -> new DurationUnit(86_400, "days");
                    case "yr", "year", "years" -> new DurationUnit(365.25 * 86_400, "years");
                    default -> null;
                });
    }

    /** The unit that TIMEUNIT gives, in which "a" and "cy" are Julian years and centuries. */
    static Optional<DurationUnit> ofTimeUnit(String value) {
        return switch (value.strip().toLowerCase(Locale.ROOT)) {
            case "a" -> named("yr");
            case "cy" -> Optional.of(new DurationUnit(36_525.0 * 86_400, "centuries"));
            default -> named(value);
        };
    }

    /** The unit that a card's comment states. */
    static Optional<DurationUnit> statedBy(Card card) {
        String comment = PREFIX.matcher(card.comment().toLowerCase(Locale.ROOT)).replaceAll("$1");
        for (Matcher bracketed = BRACKETED.matcher(comment); bracketed.find(); ) {
            Optional<DurationUnit> unit = named(bracketed.group(1));
            if (unit.isPresent()) {
                return unit;
            }
        }
        for (Matcher phrase = PHRASE.matcher(comment); phrase.find(); ) {
            Optional<DurationUnit> unit = named(phrase.group(3));
            if (unit.isPresent()) {
                return phrase.group(2) == null ? unit : unit.get().times(phrase);
            }
        }
        // A loose "min" may be a minimum, so the shortest unit wins; a lone letter may be anything.
        Optional<DurationUnit> shortest = Optional.empty();
        for (Matcher word = WORD.matcher(comment); word.find(); ) {
            Optional<DurationUnit> unit = named(word.group());
            if (unit.isPresent()
                    && (word.group().length() > 1 || word.group().equals("s"))
                    && !word.group().equals("day")
                    && (shortest.isEmpty() || unit.get().seconds < shortest.get().seconds)) {
                shortest = unit;
            }
        }
        return shortest;
    }

    private Optional<DurationUnit> times(Matcher phrase) {
        double number = Double.parseDouble(phrase.group(2));
        double factor = phrase.group(1) == null ? number : 1 / number;
        return number > 0
                ? Optional.of(new DurationUnit(factor * seconds, "units of " + (float) factor + " " + name))
                : Optional.empty();
    }

    double toSeconds(double value) {
        return seconds < 1 ? value / (1 / seconds) : value * seconds;
    }
}
