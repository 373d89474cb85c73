package dia.io.fits;

import dia.api.io.Card;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** Finds the signs that an image, though it can be read, may not hold what was meant. */
final class Doubts {
    private Doubts() {}

    /** A sum that fails is no ground for refusal: many programs change the pixels and leave the card. A window is not summed. */
    static List<String> about(FitsFile file, Hdu hdu, Region region) throws IOException {
        List<String> doubts = new ArrayList<>();
        OptionalDouble sum = hdu.header().number("DATASUM");
        if (sum.isPresent()
                && region.size().equals(hdu.planeGrid())
                && sum.getAsDouble() != (double) file.dataSum(hdu)) {
            doubts.add("the data of " + hdu + " do not match its DATASUM: the file is damaged, or a program changed"
                    + " the pixels and kept the card. Unless you know of one, get a fresh copy");
        }
        for (String keyword : List.of("BSCALE", "BZERO", "BLANK")) {
            contradiction(hdu, keyword).ifPresent(doubts::add);
        }
        return doubts;
    }

    /** Readers differ on which of two such cards counts. */
    private static Optional<String> contradiction(Hdu hdu, String keyword) {
        OptionalDouble first = hdu.header().number(keyword);
        for (Card card : hdu.header().cards()) {
            if (card.keyword().equals(keyword)
                    && card.number().isPresent()
                    && !card.number().equals(first)) {
                return Optional.of(hdu + " gives " + keyword + " as both " + hdu.text(keyword) + " and " + card.value()
                        + "; the first was used. Remove the wrong card");
            }
        }
        return Optional.empty();
    }
}
