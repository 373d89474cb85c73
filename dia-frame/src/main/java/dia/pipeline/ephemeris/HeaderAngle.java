package dia.pipeline.ephemeris;

import dia.api.io.Card;
import dia.api.io.Header;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An angle as a card gives it: a number, or sexagesimal, perhaps with a compass point.
 *
 * @param value in degrees or hours; south and west are negative
 * @param point N, S, E or W, if the value has one
 */
record HeaderAngle(double value, boolean isSexagesimal, String point, Card card) {
    private static final Pattern FORM = Pattern.compile(
            "([NSEW]?)\\s*([-+]?)(\\d+(?:\\.\\d*)?)(?:[ :dh]+([0-5]?\\d(?:\\.\\d*)?)(?:[ :m]+([0-6]?\\d(?:\\.\\d*)?)s?)?)?\\s*([NSEW]?)");

    /** That of the first of these keywords that has one. */
    static Optional<HeaderAngle> first(Header header, String... keywords) {
        return Arrays.stream(keywords)
                .flatMap(keyword -> header.card(keyword).stream())
                .flatMap(card -> of(card).stream())
                .findFirst();
    }

    private static Optional<HeaderAngle> of(Card card) {
        if (card.number().isPresent()) {
            return Optional.of(new HeaderAngle(card.number().getAsDouble(), false, "", card));
        }
        Matcher parts = FORM.matcher(card.value().strip());
        if (!parts.matches()) {
            return Optional.empty();
        }
        double size = 0;
        for (int group = 5; group >= 3; group--) {
            size = size / 60 + (parts.group(group) == null ? 0 : Double.parseDouble(parts.group(group)));
        }
        String point = parts.group(1) + parts.group(6);
        boolean negative = parts.group(2).equals("-") != point.matches("[SW]");
        return Optional.of(new HeaderAngle(negative ? -size : size, parts.group(4) != null, point, card));
    }

    /** Whether its comment holds a match, in any case. */
    boolean says(String pattern) {
        return card.comment().matches("(?i).*(" + pattern + ").*");
    }
}
