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
        for (Card card : header.cards()) {
            if (card.keyword().equals(keyword)) {
                throw new UnusableWcsException(keyword + " has no value");
            }
        }
        return absent;
    }

    /** Whether any keyword is this prefix and then a digit. */
    boolean hasNumbered(String prefix) {
        for (Card card : header.cards()) {
            String keyword = card.keyword();
            if (keyword.length() > prefix.length()
                    && keyword.startsWith(prefix)
                    && Character.isDigit(keyword.charAt(prefix.length()))
                    && Character.isDigit(keyword.charAt(keyword.length() - 1))) {
                return true;
            }
        }
        return false;
    }
}
