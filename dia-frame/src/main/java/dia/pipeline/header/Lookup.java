package dia.pipeline.header;

import dia.api.io.Card;
import dia.api.io.Header;
import dia.api.plugin.Option;
import dia.api.plugin.Options;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;

/** One reading of a header: finds the cards that may hold a quantity, and keeps notes on those it could not use. */
final class Lookup {
    /** A card with a usable number. */
    record Found(Card card, double value) {
        Fact<Double> fact() {
            return new Fact<>(value, card.keyword());
        }
    }

    private final Header header;
    private final Options keywords;
    private final List<String> notes = new ArrayList<>();
    private boolean timeLocal = true;

    Lookup(Header header, Options keywords) {
        this.header = header;
        this.keywords = keywords;
    }

    Header header() {
        return header;
    }

    <T> Optional<T> setting(Option<T> option) {
        return keywords.find(option);
    }

    boolean isNamed(Option<String> option) {
        return keywords.find(option).isPresent();
    }

    /** The card that the user named, or else those of the usual keywords, in their order. Blank ones are left out. */
    List<Card> cards(Option<String> option, List<String> usual) {
        Optional<String> named = keywords.find(option);
        List<Card> cards = present(named.isPresent() ? List.of(keyword(named.get())) : usual);
        if (named.isPresent() && cards.isEmpty()) {
            note("the header has no value for " + named.get() + ", which keywords." + option.name() + " names");
        }
        return cards;
    }

    List<Card> present(List<String> wanted) {
        List<Card> cards = new ArrayList<>();
        for (String keyword : wanted) {
            Optional<Card> card = header.card(keyword);
            if (card.isPresent() && !card.get().value().isBlank()) {
                cards.add(card.get());
            }
        }
        return cards;
    }

    private static String keyword(String typed) {
        String words = String.join(" ", typed.strip().toUpperCase(Locale.ROOT).split("\\s+", -1));
        return words.startsWith("HIERARCH ") ? words.substring("HIERARCH ".length()) : words;
    }

    /** The first of the cards whose value is a valid number. */
    Optional<Found> first(List<Card> cards, DoublePredicate valid, String expected) {
        for (Card card : cards) {
            OptionalDouble number = card.number();
            if (number.isPresent() && valid.test(number.getAsDouble())) {
                return Optional.of(new Found(card, number.getAsDouble()));
            }
            ignore(card, "it is not " + expected);
        }
        return Optional.empty();
    }

    void ignore(Card card, String reason) {
        note(card.keyword() + " = " + card.value().strip() + " is not used: " + reason);
    }

    void note(String note) {
        notes.add(note);
    }

    /** Records that the time may not be the observatory's. */
    void doubtTime() {
        timeLocal = false;
    }

    boolean isTimeLocal() {
        return timeLocal;
    }

    List<String> notes() {
        return List.copyOf(notes);
    }

    /** Whether a card's comment has one of these lower-case words or phrases, whole and in any letter case. */
    static boolean says(Card card, String... phrases) {
        StringBuilder words = new StringBuilder(" ");
        for (int i = 0; i < card.comment().length(); i++) {
            char c = card.comment().charAt(i);
            if (Character.isLetter(c)) {
                words.append(Character.toLowerCase(c));
            } else if (words.charAt(words.length() - 1) != ' ') {
                words.append(' ');
            }
        }
        words.append(' ');
        for (String phrase : phrases) {
            for (int at = words.indexOf(phrase); at > 0; at = words.indexOf(phrase, at + 1)) {
                if (words.charAt(at - 1) == ' ' && words.charAt(at + phrase.length()) == ' ') {
                    return true;
                }
            }
        }
        return false;
    }
}
