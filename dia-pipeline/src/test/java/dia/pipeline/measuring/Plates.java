package dia.pipeline.measuring;

import dia.api.io.Card;
import dia.api.io.Frame;
import dia.api.io.Header;
import java.util.ArrayList;
import java.util.List;

/** Gives simulated frames a WCS. */
public final class Plates {
    private Plates() {}

    /** With pixels of an arcsecond, and (150, 0) degrees at a position. */
    public static Frame solved(Frame frame, String projection, double x, double y) {
        List<Card> cards = new ArrayList<>(frame.header().cards());
        cards.addAll(List.of(
                Card.of("CTYPE1", "RA---" + projection, ""),
                Card.of("CTYPE2", "DEC--" + projection, ""),
                Card.of("CRVAL1", 150.0, ""),
                Card.of("CRVAL2", 0.0, ""),
                Card.of("CRPIX1", x + 1, ""),
                Card.of("CRPIX2", y + 1, ""),
                Card.of("CDELT1", -1 / 3600.0, ""),
                Card.of("CDELT2", 1 / 3600.0, "")));
        if (projection.endsWith("-SIP")) {
            cards.addAll(List.of(Card.of("A_ORDER", 2, ""), Card.of("B_ORDER", 2, ""), Card.of("A_2_0", 1e-4, "")));
        }
        return frame.withHeader(Header.of(cards));
    }
}
