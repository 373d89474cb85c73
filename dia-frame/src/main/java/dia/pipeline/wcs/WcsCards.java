package dia.pipeline.wcs;

import dia.api.io.Card;
import dia.api.io.Header;
import java.util.Locale;
import java.util.Optional;

/** Reads a header strictly: a damaged number must not fall back on its default, which would move every position. */
record WcsCards(Header header) {
    boolean has(String keyword) {
        return header.card(keyword).isPresent();
    }

    /** In upper case; empty if the card is absent. */
    String text(String keyword) {
        return header.text(keyword).orElse("").toUpperCase(Locale.ROOT);
    }

    double number(String keyword) throws UnusableWcsException {
        Optional<Card> card = header.card(keyword);
        if (card.isEmpty()) {
            throw new UnusableWcsException(keyword + " is missing");
        }
        return card.get()
                .number()
                .orElseThrow(() ->
                        new UnusableWcsException(keyword + " = " + card.get().value() + " is not a number"));
    }

    double number(String keyword, double absent) throws UnusableWcsException {
        if (has(keyword)) {
            return number(keyword);
        }
        if (mentions(keyword)) {
            throw new UnusableWcsException(keyword + " has no value");
        }
        return absent;
    }

    /** Whether any card has this keyword, with a value or without. */
    boolean mentions(String keyword) {
        for (Card card : header.cards()) {
            if (card.keyword().equals(keyword)) {
                return true;
            }
        }
        return false;
    }

    double degreesPerUnit(int axis) throws UnusableWcsException {
        String unit = text("CUNIT" + axis);
        return switch (unit) {
            case "", "DEG", "DEGREE", "DEGREES" -> 1;
            case "ARCMIN" -> 1 / 60.0;
            case "ARCSEC" -> 1 / 3600.0;
            case "MAS" -> 1 / 3.6e6;
            case "RAD", "RADIAN", "RADIANS" -> Math.toDegrees(1);
            default -> throw new UnusableWcsException("CUNIT" + axis + " = " + unit + " is not a unit of angle");
        };
    }
}
