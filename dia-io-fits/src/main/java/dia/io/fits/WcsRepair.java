package dia.io.fits;

import dia.api.io.Card;
import dia.api.io.Card.Kind;
import dia.api.io.Header;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Makes the WCS cards of a header agree with each other and with an image of two axes, keeping their meaning. */
final class WcsRepair {
    private static final Set<String> REST_FRAMES =
            Keywords.words("TOPOCENT GEOCENTR BARYCENT HELIOCEN LSRK LSRD GALACTOC LOCALGRP CMBDIPOL SOURCE");

    private WcsRepair() {}

    /** The cards must have values of the right types, and no duplicates. */
    static List<Card> repair(List<Card> cards) {
        Set<String> matrices = new HashSet<>();
        for (Card card : cards) {
            String family = Keywords.baseFamily(card.keyword());
            if (family.equals("PC#_#") && Keywords.isOnTwoAxes(card.keyword())) {
                matrices.add(Keywords.family(card.keyword()));
            }
        }
        List<Card> repaired = new ArrayList<>();
        for (Card card : cards) {
            String family = Keywords.baseFamily(card.keyword());
            if (family.equals("WCSAXES")) {
                repaired.add(0, Card.of(card.keyword(), 2, card.comment()));
            } else if (family.equals("RADESYS") || family.equals("RADECSYS")) {
                boolean fk5 = card.value().strip().equalsIgnoreCase("J2000");
                repaired.add(fk5 ? Card.of(card.keyword(), "FK5", card.comment()) : oneOf(WcsReading.FRAMES, card));
            } else if (family.equals("SPECSYS") || family.equals("SSYSOBS") || family.equals("SSYSSRC")) {
                repaired.add(oneOf(REST_FRAMES, card));
            } else {
                repaired.add(holds(card, family, matrices) ? card : CardFormatter.asComment(card));
            }
        }
        return completed(repaired);
    }

    private static Card oneOf(Set<String> allowed, Card card) {
        String value = card.value().strip().toUpperCase(Locale.ROOT);
        return allowed.contains(value) ? Card.of(card.keyword(), value, card.comment()) : CardFormatter.asComment(card);
    }

    /** Where an alternative version has both matrices, PC wins, as in WCSLIB. The primary one has only one by now. */
    private static boolean holds(Card card, String family, Set<String> matrices) {
        if (!Keywords.isOnTwoAxes(card.keyword())) {
            return false;
        }
        return switch (family) {
            case "CD#_#" ->
                !matrices.contains("PC" + Keywords.family(card.keyword()).substring(2));
            case "CDELT#" -> card.number().orElse(0) != 0;
            case "CRDER#", "CSYER#" -> card.number().orElse(0) >= 0;
            default -> true;
        };
    }

    /**
     * A description that is begun must be whole. Linear axes get the standard's defaults; celestial ones get none,
     * since a made-up reference point would be a wrong position.
     */
    private static List<Card> completed(List<Card> cards) {
        Header header = Header.of(cards);
        boolean begun = false;
        for (Card card : cards) {
            String family = Keywords.family(card.keyword());
            begun |= family.equals("WCSAXES") || (family.endsWith("#") && Keywords.axes(card.keyword()).length > 0);
        }
        if (!begun
                || header.text("CTYPE1").orElse("").indexOf('-') > 0
                || header.text("CTYPE2").orElse("").indexOf('-') > 0) {
            return cards;
        }
        for (String keyword : List.of("CTYPE1", "CTYPE2", "CRPIX1", "CRPIX2", "CRVAL1", "CRVAL2")) {
            if (header.card(keyword).isEmpty()) {
                boolean text = keyword.startsWith("CTYPE");
                cards.add(
                        new Card(keyword, text ? Kind.TEXT : Kind.NUMBER, text ? "" : "0.0", "the standard's default"));
            }
        }
        return cards;
    }
}
