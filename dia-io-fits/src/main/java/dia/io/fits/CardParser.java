package dia.io.fits;

import dia.api.io.Card;
import dia.api.io.Card.Kind;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/**
 * Turns a header's 80-byte records into cards, forgiving what capture programs get wrong: lower case, a misplaced
 * equals sign, missing or stray quotes, tabs, and UTF-8 or Latin-1 text. A value that is neither a number nor a logical
 * is text, so that it can never pass for a number.
 */
final class CardParser {
    static final int RECORD = 80;

    private final List<Card> cards = new ArrayList<>();

    /** The pieces so far of the last card's value, while CONTINUE records may add to it. */
    private final StringBuilder longText = new StringBuilder();

    private final StringBuilder longComment = new StringBuilder();

    /** Takes the record at an offset, and says whether more follow: false for END. */
    boolean accept(byte[] bytes, int offset) {
        String record = decode(bytes, offset);
        if (record.regionMatches(true, 0, "END     ", 0, 8) && record.charAt(8) != '=') {
            finishLongText();
            return false;
        }
        if (!continues(record)) {
            finishLongText();
            if (!record.isBlank()) {
                add(parse(record));
            }
        }
        return true;
    }

    List<Card> cards() {
        return cards;
    }

    private void add(Card card) {
        cards.add(card);
        if (card.kind() == Kind.TEXT && card.value().endsWith("&")) {
            longText.append(card.value());
            longComment.append(card.comment());
        }
    }

    private boolean continues(String record) {
        if (longText.isEmpty() || longText.charAt(longText.length() - 1) != '&' || !record.startsWith("CONTINUE")) {
            return false;
        }
        Card piece = valued("CONTINUE", record.substring(record.charAt(8) == '=' ? 9 : 8));
        if (piece.kind() != Kind.TEXT) {
            return false;
        }
        longText.setLength(longText.length() - 1);
        longText.append(piece.value());
        if (!piece.comment().isEmpty()) {
            longComment.append(' ').append(piece.comment());
        }
        return true;
    }

    private void finishLongText() {
        if (!longText.isEmpty()) {
            String keyword = cards.remove(cards.size() - 1).keyword();
            cards.add(
                    Card.of(keyword, longText.toString(), longComment.toString().strip()));
        }
        longText.setLength(0);
        longComment.setLength(0);
    }

    private static String decode(byte[] bytes, int offset) {
        boolean printable = true;
        for (int i = offset; i < offset + RECORD; i++) {
            printable &= bytes[i] >= ' ';
        }
        String latin = new String(bytes, offset, RECORD, StandardCharsets.ISO_8859_1);
        if (printable) {
            return latin;
        }
        String unicode = new String(bytes, offset, RECORD, StandardCharsets.UTF_8);
        char[] text = (unicode.indexOf(0xFFFD) < 0 ? unicode : latin).toCharArray();
        for (int i = 0; i < text.length; i++) {
            text[i] = text[i] < ' ' ? ' ' : text[i];
        }
        return new String(text);
    }

    private static Card parse(String record) {
        String keyword = record.substring(0, 8).strip();
        int equals = record.indexOf('=');
        boolean commentary = keyword.isEmpty()
                || record.regionMatches(true, 0, "COMMENT ", 0, 8)
                || record.regionMatches(true, 0, "HISTORY ", 0, 8)
                || keyword.equals("CONTINUE");
        if (!commentary && equals > 0) {
            String name = record.substring(0, equals).strip();
            if (record.regionMatches(true, 0, "HIERARCH ", 0, 9) && name.length() > 9) {
                return valued(singleSpaced(name.substring(9).strip()), record.substring(equals + 1));
            }
            if (equals <= 8 || name.indexOf(' ') < 0) {
                return valued(name, record.substring(equals + 1));
            }
        }
        return new Card(keyword, Kind.COMMENTARY, record.substring(8).stripTrailing(), "");
    }

    private static String singleSpaced(String words) {
        return words.contains("  ") ? words.replaceAll(" +", " ") : words;
    }

    private static Card valued(String keyword, String field) {
        String text = field.strip();
        if (text.startsWith("'") || (text.startsWith("\"") && text.indexOf('"', 1) > 0)) {
            return quoted(keyword, text);
        }
        int slash = commentStart(text);
        String value = slash < 0 ? text : text.substring(0, slash).strip();
        String comment = slash < 0 ? "" : text.substring(slash + 1).strip();
        if (value.isEmpty()) {
            return new Card(keyword, Kind.UNDEFINED, "", comment);
        }
        if (value.equalsIgnoreCase("T") || value.equalsIgnoreCase("F")) {
            return Card.of(keyword, value.equalsIgnoreCase("T"), comment);
        }
        Card number = new Card(keyword, Kind.NUMBER, value, comment);
        return number.number().isPresent() ? number : Card.of(keyword, value, comment);
    }

    /** The first slash that is not between digits: an unquoted 1/250 or 21/03/98 is not the number 1 or 21. */
    private static int commentStart(String text) {
        int slash = text.indexOf('/');
        while (slash > 0
                && slash + 1 < text.length()
                && Character.isDigit(text.charAt(slash - 1))
                && Character.isDigit(text.charAt(slash + 1))
                && isDigitsToNextBreak(text, slash + 1)) {
            slash = text.indexOf('/', slash + 1);
        }
        return slash;
    }

    private static boolean isDigitsToNextBreak(String text, int from) {
        int end = from;
        while (end < text.length() && Character.isDigit(text.charAt(end))) {
            end++;
        }
        String rest = text.substring(end).strip();
        return rest.isEmpty() || rest.startsWith("/");
    }

    /** A lone quote closes the text if a comment or nothing follows, or if no other could: 'Barnard's star'. */
    private static Card quoted(String keyword, String text) {
        char quote = text.charAt(0);
        StringBuilder value = new StringBuilder();
        for (int i = 1; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == quote && i + 1 < text.length() && text.charAt(i + 1) == quote) {
                i++;
            } else if (c == quote) {
                String rest = text.substring(i + 1).strip();
                if (rest.startsWith("/") || rest.indexOf(quote) < 0) {
                    String comment = rest.startsWith("/") ? rest.substring(1).strip() : rest;
                    return Card.of(keyword, value.toString().stripTrailing(), comment);
                }
            }
            value.append(c);
        }
        return Card.of(keyword, value.toString().stripTrailing(), "");
    }
}
