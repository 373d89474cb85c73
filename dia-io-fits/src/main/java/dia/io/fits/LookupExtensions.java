package dia.io.fits;

import dia.api.Grid;
import dia.api.Image;
import dia.api.io.Card;
import dia.api.io.DistortionTable;
import dia.api.io.DistortionTable.Axis;
import dia.api.io.Header;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Moves a WCS's lookup tables between their extensions and the header. CPDISj = 'Lookup' calls for a WCSDVARR, and
 * HST's D2IMDISj for a D2IMARR; record-valued cards such as DP1 = 'EXTVER: 1' say which.
 */
final class LookupExtensions {
    /** HST's largest tables have 4,096 cells. A larger one than this would swell every copy of the header. */
    private static final int MAX_CELLS = 1 << 20;

    /** One of the four corrections that a header can call for. */
    private record Slot(String stem, int axis, String recordStem, String errorStem, String extension) {
        String keyword() {
            return stem + axis;
        }

        String records() {
            return recordStem + axis;
        }

        boolean isCalledFor(Header header) {
            return header.text(keyword()).orElse("").equalsIgnoreCase("LOOKUP");
        }
    }

    private static final List<Slot> SLOTS = List.of(
            new Slot("D2IMDIS", 1, "D2IM", "D2IMERR", "D2IMARR"),
            new Slot("D2IMDIS", 2, "D2IM", "D2IMERR", "D2IMARR"),
            new Slot("CPDIS", 1, "DP", "CPERR", "WCSDVARR"),
            new Slot("CPDIS", 2, "DP", "CPERR", "WCSDVARR"));

    /** A table as it is written. */
    record Extension(Image values, List<Card> cards) {}

    private LookupExtensions() {}

    static boolean isTable(Hdu hdu) {
        return hdu.name().equals("WCSDVARR") || hdu.name().equals("D2IMARR");
    }

    /**
     * The header with the tables that it calls for. Headers are often copied without them; such a call is dropped.
     *
     * @param notes gains a line for each table that is missing
     */
    static Header read(FitsFile file, Header header, List<String> notes) throws IOException {
        Header result = header;
        for (Slot slot : SLOTS) {
            // Before 2013 a single row corrected the axis that AXISCORR names.
            boolean old = slot.stem().equals("D2IMDIS")
                    && header.number("AXISCORR").orElse(0) == slot.axis()
                    && header.card(slot.keyword()).isEmpty();
            if (!old && !slot.isCalledFor(header)) {
                continue;
            }
            Optional<DistortionTable> table = table(file, slot, header);
            result = result.without(card -> card.keyword().equals(slot.records()));
            if (table.isPresent()) {
                result = result.with(Card.of(slot.keyword(), "Lookup", "corrections are in " + slot.extension()))
                        .with(table.get().toCard(slot.keyword()));
            } else {
                result = result.without(card -> card.keyword().equals(slot.keyword()));
                notes.add(slot.keyword() + " calls for a table of corrections in a " + slot.extension()
                        + " extension, which is missing or damaged, so positions on the sky go without it"
                        + header.text(slot.errorStem() + slot.axis())
                                .map(error -> " and may be out by " + error + " pixels")
                                .orElse("")
                        + "; use the whole original file");
            }
        }
        return result;
    }

    private static Optional<DistortionTable> table(FitsFile file, Slot slot, Header header) throws IOException {
        double version = field(header, slot, "EXTVER", 1);
        for (Hdu hdu : file.lookupTables()) {
            if (hdu.name().equals(slot.extension()) && (double) hdu.version() == version) {
                try {
                    if (hdu.grid().pixels() > MAX_CELLS) {
                        return Optional.empty();
                    }
                    Image values = file.pixels(hdu);
                    boolean transposed = field(header, slot, "AXIS." + slot.axis(), slot.axis()) != slot.axis();
                    return Optional.of(
                            transposed
                                    ? new DistortionTable(transposed(values), axis(hdu, 2), axis(hdu, 1))
                                    : new DistortionTable(values, axis(hdu, 1), axis(hdu, 2)));
                } catch (UnreadableException | IllegalArgumentException e) {
                    return Optional.empty();
                }
            }
        }
        return Optional.empty();
    }

    private static Image transposed(Image values) {
        return Image.floats(new Grid(values.height(), values.width()), (x, y) -> values.get(y, x));
    }

    private static Axis axis(Hdu hdu, int axis) throws UnreadableException {
        return new Axis(hdu.number("CRPIX" + axis, 0), hdu.number("CRVAL" + axis, 0), hdu.number("CDELT" + axis, 1));
    }

    private static double field(Header header, Slot slot, String name, double otherwise) {
        for (Card card : header.cards()) {
            if (card.keyword().equals(slot.records()) && card.value().startsWith(name + ":")) {
                return Card.of(name, card.value().substring(name.length() + 1), "")
                        .number()
                        .orElse(Double.NaN);
            }
        }
        return otherwise;
    }

    /** A keyword that calls for a table which the header does not hold. */
    static Optional<String> missing(Header header) {
        for (Slot slot : SLOTS) {
            if (slot.isCalledFor(header)
                    && DistortionTable.of(header, slot.keyword()).isEmpty()) {
                return Optional.of(slot.keyword());
            }
        }
        return Optional.empty();
    }

    /** Whether a card is one of those that {@link #pointers} and {@link #extensions} stand in for. */
    static boolean replaces(Card card, Header header) {
        String keyword = card.keyword();
        if (!keyword.startsWith("D") && !keyword.startsWith("CPDIS")) {
            return keyword.equals("AXISCORR");
        }
        if (keyword.matches("(CPDIS|DP)\\d[A-Z]")) {
            // The tables of an alternative WCS are not kept, so nothing may call for them.
            return header.text(keyword.replace("DP", "CPDIS")).orElse("").equalsIgnoreCase("LOOKUP");
        }
        for (Slot slot : SLOTS) {
            if (keyword.startsWith(slot.keyword() + " ")
                    || (keyword.equals(slot.records()) && slot.isCalledFor(header))) {
                return true;
            }
        }
        return false;
    }

    /** The cards that point to the {@link #extensions}. */
    static List<Card> pointers(Header header) {
        List<Card> cards = new ArrayList<>();
        for (Slot slot : SLOTS) {
            if (slot.isCalledFor(header)) {
                for (String field : List.of("EXTVER: " + slot.axis(), "NAXES: 2", "AXIS.1: 1", "AXIS.2: 2")) {
                    cards.add(Card.of(slot.records(), field, ""));
                }
            }
        }
        return cards;
    }

    static List<Extension> extensions(Header header) {
        List<Extension> extensions = new ArrayList<>();
        for (Slot slot : SLOTS) {
            Optional<DistortionTable> table =
                    slot.isCalledFor(header) ? DistortionTable.of(header, slot.keyword()) : Optional.empty();
            if (table.isPresent()) {
                List<Card> cards = new ArrayList<>();
                cards.add(Card.of("EXTNAME", slot.extension(), "corrections to pixel coordinates"));
                cards.add(Card.of("EXTVER", slot.axis(), ""));
                describe(table.get().x(), 1, cards);
                describe(table.get().y(), 2, cards);
                extensions.add(new Extension(table.get().values(), cards));
            }
        }
        return extensions;
    }

    private static void describe(Axis axis, int number, List<Card> cards) {
        cards.add(Card.of("CTYPE" + number, "", ""));
        cards.add(Card.of("CRPIX" + number, axis.cell(), ""));
        cards.add(Card.of("CRVAL" + number, axis.pixel(), ""));
        cards.add(Card.of("CDELT" + number, axis.step(), ""));
    }

    /** The {@link #pointers} or an extension's cards, with versions that the chips before this one have not taken. */
    static List<Card> ofChip(int chipsBefore, List<Card> cards) {
        String field = "EXTVER: ";
        List<Card> renumbered = new ArrayList<>();
        for (Card card : cards) {
            if (card.keyword().equals("EXTVER")) {
                renumbered.add(Card.of("EXTVER", Long.parseLong(card.value()) + 2L * chipsBefore, ""));
            } else if (chipsBefore > 0
                    && Keywords.isRecordValued(card.keyword())
                    && card.value().matches(field + "[12]")) {
                int version = Integer.parseInt(card.value().substring(field.length())) + 2 * chipsBefore;
                renumbered.add(Card.of(card.keyword(), field + version, ""));
            } else {
                renumbered.add(card);
            }
        }
        return renumbered;
    }
}
