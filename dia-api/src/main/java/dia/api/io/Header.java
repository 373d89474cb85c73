package dia.api.io;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;

/**
 * A frame's keywords, in order. Keywords match in any letter case, and the first card with a value wins. A missing or
 * malformed value is empty, never zero. Immutable.
 */
public final class Header {
    private static final Header EMPTY = new Header(List.of());

    private final List<Card> cards;
    private final Map<String, Card> valued = new HashMap<>();

    private Header(List<Card> cards) {
        this.cards = List.copyOf(cards);
        for (Card card : this.cards) {
            if (card.kind() != Card.Kind.COMMENTARY && card.kind() != Card.Kind.UNDEFINED) {
                valued.putIfAbsent(card.keyword(), card);
            }
        }
    }

    public static Header empty() {
        return EMPTY;
    }

    public static Header of(List<Card> cards) {
        return new Header(cards);
    }

    public List<Card> cards() {
        return cards;
    }

    /** The first card of this keyword that has a value. */
    public Optional<Card> card(String keyword) {
        return Optional.ofNullable(valued.get(keyword.toUpperCase(Locale.ROOT)));
    }

    /** The keyword's value as a finite number, even if it was quoted. */
    public OptionalDouble number(String keyword) {
        return card(keyword).map(Card::number).orElse(OptionalDouble.empty());
    }

    /** The keyword's value as text, unless it is blank. */
    public Optional<String> text(String keyword) {
        return card(keyword).map(card -> card.value().strip()).filter(text -> !text.isEmpty());
    }

    /** Adds a card at the end. Unless it is commentary, earlier cards of its keyword go. */
    public Header with(Card card) {
        List<Card> more = new ArrayList<>(cards);
        if (card.kind() != Card.Kind.COMMENTARY) {
            more.removeIf(old -> old.keyword().equals(card.keyword()));
        }
        more.add(card);
        return new Header(more);
    }

    /** Drops the cards that match. */
    public Header without(Predicate<Card> unwanted) {
        return new Header(cards.stream().filter(unwanted.negate()).toList());
    }
}
