package dia.io.fits;

import dia.api.io.Card;
import dia.api.io.Card.Kind;
import java.text.Normalizer;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;

/** Lays cards out as 80-character records of printable ASCII. Values are never cut short; a comment may be. */
final class CardFormatter {
    private static final int RECORD = CardParser.RECORD;

    /** The column in which a fixed-format value ends. */
    private static final int VALUE_END = 30;

    private final StringBuilder out = new StringBuilder();
    private boolean continued;

    private CardFormatter() {}

    static String records(List<Card> cards) {
        CardFormatter formatter = new CardFormatter();
        for (Card card : cards) {
            formatter.add(card);
        }
        if (formatter.continued) {
            formatter.add(Card.of("LONGSTRN", "OGIP 1.0", "long strings go on in CONTINUE cards"));
        }
        return formatter.out.toString();
    }

    /** Letters lose their accents; any other character beyond ASCII becomes a backslash, u and four hex digits. */
    static String ascii(String text) {
        int plain = 0;
        while (plain < text.length() && text.charAt(plain) >= ' ' && text.charAt(plain) <= '~') {
            plain++;
        }
        if (plain == text.length()) {
            return text;
        }
        StringBuilder ascii = new StringBuilder();
        String composed = Normalizer.normalize(text, Normalizer.Form.NFC);
        for (int i = 0; i < composed.length(); i++) {
            char c = composed.charAt(i);
            char base =
                    Normalizer.normalize(String.valueOf(c), Normalizer.Form.NFD).charAt(0);
            if (Character.isISOControl(c) || Character.isSpaceChar(c)) {
                ascii.append(' ');
            } else if (c <= '~' || (base <= '~' && Character.isLetter(base))) {
                ascii.append(base);
            } else {
                ascii.append('\\').append('u').append(HexFormat.of().toHexDigits(c));
            }
        }
        return ascii.toString();
    }

    /** Whether a keyword can stand in the first eight columns. */
    private static boolean isStandard(String keyword) {
        for (int i = 0; i < keyword.length(); i++) {
            char c = keyword.charAt(i);
            if (!((c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '-' || c == '_')) {
                return false;
            }
        }
        return keyword.length() <= 8;
    }

    /** A card that cannot be valid, as a comment that keeps its words. */
    static Card asComment(Card card) {
        String value = card.kind() == Kind.TEXT ? "'" + card.value() + "'" : card.value();
        String text = card.keyword()
                + (card.kind() == Kind.COMMENTARY ? " " : " = ")
                + value
                + (card.comment().isEmpty() ? "" : " / " + card.comment());
        return new Card("COMMENT", Kind.COMMENTARY, text, "");
    }

    private void add(Card card) {
        if (card.kind() == Kind.COMMENTARY) {
            commentary(card.keyword(), ascii(card.value()));
            return;
        }
        String keyword = card.keyword();
        boolean standard = isStandard(keyword);
        StringBuilder line = new StringBuilder();
        if (standard) {
            pad(line.append(keyword), 8).append("= ");
        } else {
            line.append("HIERARCH ").append(keyword).append(" = ");
        }
        String value = card.value().strip().toUpperCase(Locale.ROOT);
        int needed = card.kind() == Kind.TEXT ? 5 : value.length();
        if (line.length() + needed > RECORD
                || keyword.contains("=")
                || !ascii(keyword).equals(keyword)) {
            add(asComment(card));
        } else if (card.kind() == Kind.TEXT) {
            text(line, ascii(card.value()).stripTrailing(), ascii(card.comment()), standard);
        } else {
            boolean fixed =
                    standard && (card.comment().length() <= RECORD - VALUE_END - 3 || Keywords.isLayout(keyword));
            finish(pad(line, fixed ? VALUE_END - value.length() : 0).append(value), ascii(card.comment()));
        }
    }

    private void commentary(String keyword, String text) {
        int from = 0;
        do {
            int to = Math.min(text.length(), from + RECORD - 8);
            finish(pad(new StringBuilder(keyword), 8).append(text, from, to), "");
            from = to;
        } while (from < text.length());
    }

    /** Text that does not fit goes on in CONTINUE records, never parting a doubled quote. */
    private void text(StringBuilder first, String text, String comment, boolean standard) {
        StringBuilder line = first;
        String quoted = text.replace("'", "''");
        int from = 0;
        while (line.length() + quoted.length() - from + 2 > RECORD) {
            line.append('\'');
            while (line.length() + (quoted.charAt(from) == '\'' ? 4 : 3) <= RECORD) {
                int to = from + (quoted.charAt(from) == '\'' ? 2 : 1);
                line.append(quoted, from, to);
                from = to;
            }
            finish(line.append("&'"), "");
            line = new StringBuilder("CONTINUE  ");
            continued = true;
        }
        line.append('\'').append(quoted, from, quoted.length());
        pad(line, standard && from == 0 && !text.isEmpty() ? 19 : 0).append('\'');
        finish(pad(line, comment.length() <= RECORD - VALUE_END - 3 ? VALUE_END : 0), comment);
    }

    private void finish(StringBuilder line, String comment) {
        if (!comment.isEmpty() && line.length() + 3 < RECORD) {
            line.append(" / ").append(comment);
        }
        out.append(pad(line, RECORD), 0, RECORD);
    }

    private static StringBuilder pad(StringBuilder line, int length) {
        return line.append(" ".repeat(Math.max(0, length - line.length())));
    }
}
