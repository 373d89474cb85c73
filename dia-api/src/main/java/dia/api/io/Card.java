package dia.api.io;

import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/**
 * One entry of a header. A number keeps the digits that it was written with.
 *
 * @param keyword in upper case; a FITS HIERARCH keyword has its words separated by single spaces, without "HIERARCH"
 * @param kind what the value is
 * @param value the text without quotes, the number as written, T or F, or the commentary
 * @param comment a remark on the value, or an empty string
 */
public record Card(String keyword, Kind kind, String value, String comment) {
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eEdD][+-]?\\d++)?");

    /** What a card's value is. */
    public enum Kind {
        TEXT,
        NUMBER,
        LOGICAL,
        /** A keyword with no value. */
        UNDEFINED,
        /** Free text, as in COMMENT and HISTORY. */
        COMMENTARY
    }

    public Card {
        keyword = keyword.strip().toUpperCase(Locale.ROOT);
    }

    public static Card of(String keyword, String value, String comment) {
        return new Card(keyword, Kind.TEXT, value, comment);
    }

    public static Card of(String keyword, long value, String comment) {
        return new Card(keyword, Kind.NUMBER, Long.toString(value), comment);
    }

    /** A number; one that is not finite gives a card with no value. */
    public static Card of(String keyword, double value, String comment) {
        return Double.isFinite(value)
                ? new Card(keyword, Kind.NUMBER, Double.toString(value), comment)
                : new Card(keyword, Kind.UNDEFINED, "", comment);
    }

    public static Card of(String keyword, boolean value, String comment) {
        return new Card(keyword, Kind.LOGICAL, value ? "T" : "F", comment);
    }

    public static Card history(String text) {
        return new Card("HISTORY", Kind.COMMENTARY, text, "");
    }

    /** The value as a finite number, even if it was quoted; empty if it is anything else. */
    public OptionalDouble number() {
        String text = value.strip();
        if ((kind != Kind.NUMBER && kind != Kind.TEXT) || !NUMBER.matcher(text).matches()) {
            return OptionalDouble.empty();
        }
        double number = Double.parseDouble(text.replace('d', 'e').replace('D', 'e'));
        return Double.isFinite(number) ? OptionalDouble.of(number) : OptionalDouble.empty();
    }
}
