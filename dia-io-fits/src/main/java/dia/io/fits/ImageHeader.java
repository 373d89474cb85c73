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

    static Header of(Hdu hdu, Hdu primary) throws UnreadableException {
        Grid grid = hdu.grid();
        List<Card> cards = new ArrayList<>();
        cards.add(Card.of("BITPIX", hdu.bitpix(), "as stored"));
        cards.add(Card.of("NAXIS", 2, ""));
        cards.add(Card.of("NAXIS1", grid.width(), ""));
        cards.add(Card.of("NAXIS2", grid.height(), ""));
        List<Integer> kept = hdu.keptAxes();
        boolean renumber = kept.size() == 2 && kept.get(1) != 1;
        for (Card card : hdu.header().cards()) {
            if (!Keywords.isLayout(card.keyword())) {
                cards.add(renumber ? renumbered(card, kept) : card);
            }
        }
        if (hdu.index() > 0 && !hdu.text("INHERIT").equals("F")) {
            inherit(hdu, primary, cards);
        }
        return Header.of(cards);
    }

    /** Two descriptions of the sky are never mixed, and that of another image is taken only if it has the same size. */
    private static void inherit(Hdu hdu, Hdu primary, List<Card> cards) {
        boolean takesWcs = hdu.header().card("CRVAL1").isEmpty() && (!primary.isImage() || primary.hasShapeOf(hdu));
        for (Card card : primary.header().cards()) {
            String keyword = card.keyword();
            boolean foreign = Keywords.isOfOneArray(keyword)
                    || (primary.isImage() && keyword.equals("BUNIT"))
                    || (!takesWcs && Keywords.isWcs(keyword) && !CELESTIAL_FRAME.contains(keyword));
            if (!foreign && hdu.header().card(keyword).isEmpty()) {
                cards.add(card);
            }
        }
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
