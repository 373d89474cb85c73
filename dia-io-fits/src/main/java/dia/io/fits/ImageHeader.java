package dia.io.fits;

import dia.api.Grid;
import dia.api.io.Card;
import dia.api.io.Header;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Makes the header of an image as it is read: two axes, no compression, and what it inherits from the primary HDU. */
final class ImageHeader {
    private static final Set<String> CELESTIAL_FRAME = Set.of("RADESYS", "RADECSYS", "EQUINOX", "EPOCH");

    private ImageHeader() {}

    /** @param notes gains what the user should be told */
    static Header of(Hdu hdu, Hdu primary, List<String> notes) throws UnreadableException {
        Grid grid = hdu.planeGrid();
        List<Card> cards = new ArrayList<>();
        cards.add(Card.of("BITPIX", hdu.bitpix(), "as stored"));
        cards.add(Card.of("NAXIS", 2, ""));
        cards.add(Card.of("NAXIS1", grid.width(), ""));
        cards.add(Card.of("NAXIS2", grid.height(), ""));
        List<Integer> kept = hdu.keptAxes();
        boolean renumber = kept.size() >= 2 && kept.get(1) != 1;
        for (Card card : hdu.header().cards()) {
            if (!Keywords.isLayout(card.keyword()) && !Keywords.isAsinh(card.keyword())) {
                cards.add(renumber ? renumbered(card, kept) : card);
            }
        }
        if (hdu.index() > 0 && !hdu.text("INHERIT").equals("F")) {
            inherit(hdu, primary, cards, notes);
        }
        return Header.of(cards);
    }

    /**
     * Two descriptions of the sky are never mixed, and that of another image is taken only if it has the same size. A
     * primary header's equinox is often that of the mount, so an extension's own WCS takes it only under INHERIT = T.
     */
    private static void inherit(Hdu hdu, Hdu primary, List<Card> cards, List<String> notes) {
        boolean ownWcs = hdu.header().card("CRVAL1").isPresent();
        boolean takesWcs = !ownWcs && (!primary.isImage() || primary.hasShapeOf(hdu));
        boolean takesFrame = !ownWcs || hdu.text("INHERIT").equals("T");
        for (Card card : primary.header().cards()) {
            String keyword = card.keyword();
            boolean foreign = CELESTIAL_FRAME.contains(keyword)
                    ? !takesFrame
                    : Keywords.isOfOneArray(keyword)
                            || (primary.isImage() && keyword.equals("BUNIT"))
                            || (!takesWcs && Keywords.isWcs(keyword));
            if (!foreign && hdu.header().card(keyword).isEmpty()) {
                cards.add(card);
            }
        }
        if (!takesFrame && hdu.text("CTYPE1").matches("(RA|DEC)-.*") && !statesFrame(hdu)) {
            double equinox = primary.header().number("EQUINOX").orElse(2000);
            if (equinox != 2000 && equinox != 0) {
                notes.add("the primary header's EQUINOX = " + primary.text("EQUINOX")
                        + " was not applied to the WCS of " + hdu
                        + ", which is taken to be in the ICRS; if it belongs there, add INHERIT = T to " + hdu);
            }
        }
    }

    private static boolean statesFrame(Hdu hdu) {
        return CELESTIAL_FRAME.stream().anyMatch(keyword -> !hdu.text(keyword).isEmpty());
    }

    /** Moves the WCS cards of the kept axes to 1 and 2, and those of dropped axes behind them. */
    private static Card renumbered(Card card, List<Integer> kept) {
        int[] axes = Keywords.axes(card.keyword());
        if (axes.length == 0) {
            return card;
        }
        for (int i = 0; i < axes.length; i++) {
            int axis = axes[i] - 1;
            int keptLater = (kept.get(0) > axis ? 1 : 0) + (kept.get(1) > axis ? 1 : 0);
            axes[i] = 1 + (kept.contains(axis) ? kept.indexOf(axis) : axis + keptLater);
        }
        return new Card(Keywords.withAxes(card.keyword(), axes), card.kind(), card.value(), card.comment());
    }
}
