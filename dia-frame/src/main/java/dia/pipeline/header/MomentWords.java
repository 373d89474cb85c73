package dia.pipeline.header;

import dia.api.io.Card;
import dia.pipeline.header.HeaderKeywords.Moment;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells from a time's keyword and comment which moment of the exposure it marks. */
final class MomentWords {
    /** The middle of the field, the centre of the Earth and "not the middle" mark nothing. */
    private static final Pattern WORDS = Pattern.compile("(?<![a-z]|not |not at |not the )(?:"
            + "(t?start(?:ed|ing)?|begin(?:ning)?|open(?:ed|ing)?)"
            + "|(mid(?:dle|point|exposure|time)?|cent(?:re|er))"
            + "|(end(?:ed)?|t?stop|closed?))"
            + "(?![a-z]| of (?:the )?(?:earth|field|chip|ccd|detector|night))");

    private MomentWords() {}

    /** Where a comment names several moments, the first is its own. */
    static Optional<Moment> of(Card card) {
        String keyword = card.keyword();
        if (keyword.contains("MID") || keyword.contains("AVG")) {
            return Optional.of(Moment.MIDDLE);
        }
        if (keyword.contains("END")) {
            return Optional.of(Moment.END);
        }
        Matcher word = WORDS.matcher(card.comment().toLowerCase(Locale.ROOT));
        if (word.find()) {
            return Optional.of(
                    word.group(1) != null ? Moment.START : word.group(2) != null ? Moment.MIDDLE : Moment.END);
        }
        boolean start = keyword.contains("START") || keyword.endsWith("BEG") || keyword.endsWith("STR");
        return start ? Optional.of(Moment.START) : Optional.empty();
    }
}
