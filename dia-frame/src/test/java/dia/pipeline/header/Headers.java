package dia.pipeline.header;

import dia.api.io.Card;
import dia.api.io.Header;
import java.util.ArrayList;
import java.util.List;

/** Makes headers for tests. */
public final class Headers {
    private Headers() {}

    /** From cards written as "KEY=value" or "KEY=value // comment", between semicolons. */
    public static Header of(String text) {
        List<Card> cards = new ArrayList<>();
        for (String card : text.split(";")) {
            String[] parts = card.split("=| // ", 3);
            cards.add(Card.of(parts[0], parts[1], parts.length > 2 ? parts[2] : ""));
        }
        return Header.of(cards);
    }
}
