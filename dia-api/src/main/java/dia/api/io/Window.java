package dia.api.io;

import dia.api.Grid;
import dia.api.Mask;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A rectangle of an image's pixels.
 *
 * @param left the image's column, from 0, that is the window's first
 * @param top the image's row, from 0, that is the window's first
 */
public record Window(int left, int top, Grid size) {
    private static final Pattern ORIGIN = Pattern.compile("CRPIX[12][A-Z]?|LTV[12]|CNPIX[12]");
    private static final Pattern SECTION = Pattern.compile("(DATA|TRIM|BIAS|CCD|DET|AMP)SEC\\w?");
    private static final List<String> TABLES = List.of("D2IMDIS1", "D2IMDIS2", "CPDIS1", "CPDIS2");

    /** All of an image. */
    public static Window whole(Grid grid) {
        return new Window(0, 0, grid);
    }

    /** The column after the last. */
    public int right() {
        return left + size.width();
    }

    /** The row after the last. */
    public int bottom() {
        return top + size.height();
    }

    public boolean liesWithin(Grid grid) {
        return left >= 0 && top >= 0 && size.width() <= grid.width() - left && size.height() <= grid.height() - top;
    }

    /** @throws IllegalArgumentException unless it {@link #liesWithin} the grid */
    public void requireWithin(Grid grid) {
        if (!liesWithin(grid)) {
            throw new IllegalArgumentException("the window " + this + " leaves an image of " + grid + " pixels");
        }
    }

    /** The pixels that both hold, if there are any. */
    public Optional<Window> intersection(Window other) {
        int x = Math.max(left, other.left);
        int y = Math.max(top, other.top);
        int width = Math.min(right(), other.right()) - x;
        int height = Math.min(bottom(), other.bottom()) - y;
        return width > 0 && height > 0 ? Optional.of(new Window(x, y, new Grid(width, height))) : Optional.empty();
    }

    /**
     * This part of a frame, with its planes and notes, and a header that describes the part.
     *
     * @throws IllegalArgumentException unless it {@link #liesWithin} the frame
     */
    public Frame cut(Frame frame) {
        requireWithin(frame.pixels().grid());
        if (size.equals(frame.pixels().grid())) {
            return frame;
        }
        Frame part =
                Frame.of(frame.name(), frame.pixels().crop(left, top, size)).withHeader(describe(frame.header()));
        if (frame.variance().isPresent()) {
            part = part.withVariance(frame.variance().get().crop(left, top, size));
        }
        if (frame.mask().isPresent()) {
            short[] bits = new short[size.pixels()];
            for (int y = 0; y < size.height(); y++) {
                frame.mask().get().readRow(left, top + y, size.width(), bits, y * size.width());
            }
            part = part.withMask(Mask.wrap(size, bits));
        }
        for (String note : frame.notes()) {
            part = part.withNote(note);
        }
        return part;
    }

    /**
     * The header of this part of an image, which may overhang it. Each pixel keeps its place on the sky, and IRAF's {@code LTV1} and
     * {@code LTV2} lead back to the whole image. The detector's sections, such as {@code DATASEC}, are dropped.
     */
    public Header describe(Header whole) {
        List<Card> cards = new ArrayList<>();
        for (Card card : whole.cards()) {
            if (!SECTION.matcher(card.keyword()).matches()) {
                cards.add(moved(card));
            }
        }
        Header header = Header.of(cards);
        header = header.card("LTV1").isPresent() ? header : header.with(Card.of("LTV1", -left, "offset of the window"));
        header = header.card("LTV2").isPresent() ? header : header.with(Card.of("LTV2", -top, "offset of the window"));
        for (String keyword : TABLES) {
            Optional<DistortionTable> table = DistortionTable.of(whole, keyword);
            if (table.isPresent()) {
                header = header.with(new DistortionTable(
                                table.get().values(),
                                moved(table.get().x(), left),
                                moved(table.get().y(), top))
                        .toCard(keyword));
            }
        }
        return header;
    }

    private Card moved(Card card) {
        String keyword = card.keyword();
        if (keyword.equals("NAXIS1") || keyword.equals("NAXIS2")) {
            return Card.of(keyword, keyword.endsWith("1") ? size.width() : size.height(), card.comment());
        }
        if (!ORIGIN.matcher(keyword).matches() || card.number().isEmpty()) {
            return card;
        }
        int shift = keyword.contains("1") ? left : top;
        // The Digitized Sky Survey gives the image's corner on the plate, and the others a place on the image.
        return Card.of(
                keyword, card.number().getAsDouble() + (keyword.startsWith("CN") ? shift : -shift), card.comment());
    }

    private static DistortionTable.Axis moved(DistortionTable.Axis axis, int shift) {
        return new DistortionTable.Axis(axis.cell(), axis.pixel() - shift, axis.step());
    }

    /** As an image section is written for IRAF and CFITSIO: from 1, with both ends included. */
    @Override
    public String toString() {
        return "[" + (left + 1) + ":" + right() + "," + (top + 1) + ":" + bottom() + "]";
    }
}
