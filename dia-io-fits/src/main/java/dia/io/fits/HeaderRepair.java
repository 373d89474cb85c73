package dia.io.fits;

import dia.api.io.Card;
import dia.api.io.Card.Kind;
import dia.api.io.Header;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Makes a header fit for a new 2-D image. Cards about the old array go. A card that breaks the standard is mended when
 * its meaning is plain, and otherwise kept as a comment. A WCS that would then mean something else becomes comments as a
 * whole.
 */
final class HeaderRepair {
    private static final Set<String> COMMENTARY = Set.of("COMMENT", "HISTORY", "");
    private static final Set<String> TEXTS = Keywords.words("ORIGIN AUTHOR CREATOR REFERENC TELESCOP INSTRUME OBSERVER"
            + " OBJECT BUNIT CTYPE# CUNIT# CNAME# PS#_# WCSNAME RADESYS RADECSYS SPECSYS SSYSOBS SSYSSRC TIMESYS");
    private static final Set<String> NUMBERS =
            Keywords.words("EQUINOX EPOCH MJD-OBS MJD-AVG CRPIX# CRVAL# CDELT# CROTA#"
                    + " CRDER# CSYER# CD#_# PC#_# PV#_# LONPOLE LATPOLE RESTFRQ RESTFREQ RESTWAV VELOSYS ZSOURCE VELANGL"
                    + " OBSGEO-X OBSGEO-Y OBSGEO-Z WCSAXES PROJP# A_ORDER B_ORDER AP_ORDER BP_ORDER"
                    + " A_#_# B_#_# AP_#_# BP_#_#");

    private HeaderRepair() {}

    static List<Card> repair(Header header) {
        WcsReading wcs = new WcsReading(header);
        Optional<String> fault = wcs.fault();
        List<Card> cards = new ArrayList<>();
        Map<String, Card> seen = new HashMap<>();
        for (Card card : header.cards()) {
            String keyword = card.keyword();
            if (Keywords.isOfOneArray(keyword) || LookupExtensions.replaces(card, header)) {
                continue;
            }
            boolean idle = wcs.isOverruled(keyword) || (fault.isPresent() && Keywords.isPrimaryWcs(keyword));
            Card mended = idle ? null : mended(card, header, wcs).orElse(null);
            Card earlier = mended == null || mended.kind() == Kind.COMMENTARY || Keywords.isRecordValued(keyword)
                    ? null
                    : seen.putIfAbsent(mended.keyword(), mended);
            if (mended != null && earlier == null) {
                cards.add(mended);
            } else if (mended == null || earlier == null || !earlier.value().equals(mended.value())) {
                cards.add(CardFormatter.asComment(card));
            }
        }
        if (fault.isPresent()) {
            cards.add(new Card("COMMENT", Kind.COMMENTARY, "The WCS is in comments: " + fault.get(), ""));
        } else {
            cards.addAll(LookupExtensions.pointers(header));
        }
        return WcsRepair.repair(cards);
    }

    private static Optional<Card> mended(Card card, Header header, WcsReading wcs) {
        String keyword = wcs.standardName(card.keyword());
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
        if (Keywords.isWcs(keyword) && !Keywords.isRecordValued(keyword) && !isFirst(card, header)) {
            // The first card counts even where it cannot be written, so a later one must not take its place.
            return Optional.empty();
        }
        if (family.equals("EPOCH")) {
            return epoch(card, header, wcs);
        }
        if (NUMBERS.contains(family)) {
            return number(keyword, family.equals("EQUINOX") ? WcsReading.year(card.value()) : card.value(), card);
        }
        if (family.equals("CTYPE#") && card.value().indexOf('-') > 0) {
            return Optional.of(Card.of(keyword, card.value().strip().toUpperCase(Locale.ROOT), card.comment()));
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

    private static boolean isFirst(Card card, Header header) {
        return header.card(card.keyword()).orElse(card).value().equals(card.value());
    }

    /**
     * EPOCH is the deprecated name of EQUINOX, but many programs put the date in it. Only the standard equinoxes are
     * renamed; another year stays as doubtful as it was.
     */
    private static Optional<Card> epoch(Card card, Header header, WcsReading wcs) {
        Optional<Card> epoch = number("EPOCH", WcsReading.year(card.value()), card);
        if (epoch.isEmpty() || header.text("EQUINOX").isPresent()) {
            return Optional.empty();
        }
        double year = epoch.get().number().orElseThrow();
        if (year == 2000 || year == 1950) {
            return number("EQUINOX", epoch.get().value(), card);
        }
        return wcs.needsEquinox() ? epoch : Optional.empty();
    }

    private static Optional<Card> number(String keyword, String value, Card card) {
        Card number = new Card(keyword, Kind.NUMBER, value.strip(), card.comment());
        return number.number().isPresent() ? Optional.of(number) : Optional.empty();
    }
}
