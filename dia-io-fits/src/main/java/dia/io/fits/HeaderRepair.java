package dia.io.fits;

import dia.api.io.Card;
import dia.api.io.Card.Kind;
import dia.api.io.Header;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Makes a header fit for a new 2-D image. Cards about the old array go. A card that breaks the standard is mended when
 * its meaning is plain, and otherwise kept as a comment.
 */
final class HeaderRepair {
    private static final Set<String> COMMENTARY = Set.of("COMMENT", "HISTORY", "");
    private static final Set<String> TEXTS = Keywords.words("ORIGIN AUTHOR CREATOR REFERENC TELESCOP INSTRUME OBSERVER"
            + " OBJECT BUNIT CTYPE# CUNIT# CNAME# PS#_# WCSNAME RADESYS RADECSYS SPECSYS SSYSOBS SSYSSRC TIMESYS");
    private static final Set<String> NUMBERS =
            Keywords.words("EQUINOX EPOCH MJD-OBS MJD-AVG CRPIX# CRVAL# CDELT# CROTA#"
                    + " CRDER# CSYER# CD#_# PC#_# PV#_# LONPOLE LATPOLE RESTFRQ RESTFREQ RESTWAV VELOSYS ZSOURCE VELANGL"
                    + " OBSGEO-X OBSGEO-Y OBSGEO-Z WCSAXES");

    private HeaderRepair() {}

    static List<Card> repair(Header header) {
        List<Card> cards = new ArrayList<>();
        Map<String, Card> seen = new HashMap<>();
        for (Card card : header.cards()) {
            if (Keywords.isOfOneArray(card.keyword())) {
                continue;
            }
            Card mended = mended(card, header).orElse(null);
            Card earlier = mended == null || mended.kind() == Kind.COMMENTARY
                    ? null
                    : seen.putIfAbsent(mended.keyword(), mended);
            if (mended != null && earlier == null) {
                cards.add(mended);
            } else if (mended == null || earlier == null || !earlier.value().equals(mended.value())) {
                cards.add(CardFormatter.asComment(card));
            }
        }
        return WcsRepair.repair(cards);
    }

    private static Optional<Card> mended(Card card, Header header) {
        String keyword = card.keyword();
        if (COMMENTARY.contains(keyword)) {
            return Optional.of(new Card(keyword, Kind.COMMENTARY, card.value(), ""));
        }
        if (card.kind() == Kind.COMMENTARY
                || card.kind() == Kind.UNDEFINED
                || keyword.equals("CONTINUE")
                || keyword.equals("HIERARCH")) {
            return Optional.empty();
        }
        String family = Keywords.baseFamily(keyword);
        if (NUMBERS.contains(family)) {
            return number(card, family, header);
        }
        if (keyword.startsWith("DATE") && keyword.length() <= 8) {
            return DateRepair.repair(card.value()).map(date -> Card.of(keyword, date, card.comment()));
        }
        boolean malformed = (card.kind() == Kind.NUMBER && card.number().isEmpty())
                || (card.kind() == Kind.LOGICAL
                        && !card.value().equals("T")
                        && !card.value().equals("F"));
        return Optional.of(malformed || TEXTS.contains(family) ? Card.of(keyword, card.value(), card.comment()) : card);
    }

    /** EPOCH is the deprecated name of EQUINOX, and either is often written as 'J2000'. */
    private static Optional<Card> number(Card card, String family, Header header) {
        String keyword = card.keyword();
        String value = card.value().strip();
        if (family.equals("EPOCH") || family.equals("EQUINOX")) {
            value = value.startsWith("J") || value.startsWith("B") ? value.substring(1) : value;
        }
        if (family.equals("EPOCH")) {
            if (header.card("EQUINOX").isPresent()) {
                return Optional.empty();
            }
            keyword = "EQUINOX";
        }
        Card number = new Card(keyword, Kind.NUMBER, value, card.comment());
        return number.number().isPresent() ? Optional.of(number) : Optional.empty();
    }
}
