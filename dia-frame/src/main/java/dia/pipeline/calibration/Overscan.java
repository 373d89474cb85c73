package dia.pipeline.calibration;

import dia.api.Grid;
import dia.api.io.Card;
import dia.api.io.Header;
import dia.pipeline.statistics.Robust;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Takes the level of the overscan strip off a frame, and trims it. The sections are the user's, or else those in the header's
 * {@code BIASSEC} and {@code TRIMSEC} or {@code DATASEC}.
 */
record Overscan(Optional<Section> givenStrip, Optional<Section> givenTrim) {
    /** The strip's lines are averaged until they hold so many pixels, whose mean adds half a percent to the read noise. */
    private static final int PIXELS_A_LEVEL = 100;

    private static final double CLIP = 3;
    private static final List<String> STALE = List.of("BIASSEC", "TRIMSEC", "DATASEC");

    /** A frame that is too small for a section has been trimmed before, and has no strip either. */
    private Optional<Section> trim(Grid grid, Header header) {
        return givenTrim
                .or(() ->
                        header.text("TRIMSEC").or(() -> header.text("DATASEC")).flatMap(Section::parse))
                .filter(part -> part.liesIn(grid) && !Corrections.isDone(header, "TRIM", "TRIMIM"));
    }

    private Optional<Section> strip(Grid grid, Header header) {
        return givenStrip
                .or(() -> header.text("BIASSEC").flatMap(Section::parse))
                .filter(part -> part.liesIn(grid)
                        && !Corrections.isDone(header, "OVERSCAN", "SUBOSCAN", "L1STATOV", "TRIM", "TRIMIM")
                        && !Corrections.of(header).bias());
    }

    Grid trimmed(Grid grid, Header header) {
        return trim(grid, header).map(Section::size).orElse(grid);
    }

    boolean isSubtractedFrom(Header header) {
        return Corrections.isDone(header, "OVERSCAN", "SUBOSCAN", "L1STATOV");
    }

    /** Why a section that was given cannot be applied to a raw frame of this size. */
    Optional<String> objection(Grid grid) {
        return Stream.concat(givenStrip.stream(), givenTrim.stream())
                .filter(part ->
                        !part.liesIn(grid) && !givenTrim.map(Section::size).equals(Optional.of(grid)))
                .findFirst()
                .map(part -> "the section " + part + " reaches beyond its " + grid
                        + " pixels; check calibration.overscan and calibration.trim");
    }

    CcdImage reduce(CcdImage image) {
        Optional<Section> strip = strip(image.grid, image.header);
        Optional<Section> trim =
                trim(image.grid, image.header).filter(part -> !part.size().equals(image.grid));
        strip.ifPresent(part -> subtract(image, part));
        if (trim.isEmpty()) {
            return image;
        }
        CcdImage crop = image.cropped(trim.get());
        crop.header = shifted(image.header, trim.get(), image.grid.height())
                .with(Card.of("TRIM", trim.get().toString(), "section that was kept"));
        return crop;
    }

    /** A strip along the side gives each row a level, and one along the top each column. */
    private static void subtract(CcdImage image, Section strip) {
        int width = image.grid.width();
        boolean byRow =
                (long) strip.size().height() * width >= (long) strip.size().width() * image.grid.height();
        int lines = byRow ? strip.size().height() : strip.size().width();
        int across = byRow ? strip.size().width() : strip.size().height();
        int reach = PIXELS_A_LEVEL / (2 * across);
        double[] levels = new double[lines];
        double[] near = new double[(2 * reach + 1) * across];
        for (int line = 0; line < lines; line++) {
            // The window stays symmetric at the ends, where it would otherwise lag behind a ramp.
            int own = Math.min(reach, Math.min(line, lines - 1 - line));
            int count = 0;
            for (int k = line - own; k <= line + own; k++) {
                for (int j = 0; j < across; j++) {
                    near[count] =
                            image.values[(strip.top() + (byRow ? k : j)) * width + strip.left() + (byRow ? j : k)];
                    count += Double.isFinite(near[count]) ? 1 : 0;
                }
            }
            levels[line] =
                    count == 0 ? Double.NaN : Robust.clipped(near, count, CLIP).mean();
        }
        for (int i = 0; i < image.values.length; i++) {
            int line = byRow ? i / width - strip.top() : i % width - strip.left();
            image.values[i] = (float) (image.values[i] - levels[Math.max(0, Math.min(lines - 1, line))]);
        }
        image.header = image.header.with(Card.of("OVERSCAN", strip.toString(), "section whose level was subtracted"));
    }

    /** Moves whatever counts pixels from the corner: each WCS's reference pixel, IRAF's offsets, and those of a colour pattern. */
    private static Header shifted(Header header, Section kept, int height) {
        Header moved = header.without(card -> STALE.contains(card.keyword()));
        for (Card card : header.cards()) {
            if (card.keyword().matches("CRPIX[12][A-Z]?|LTV[12]")
                    && card.number().isPresent()) {
                moved = moved.with(Card.of(
                        card.keyword(),
                        card.number().getAsDouble() - (card.keyword().contains("1") ? kept.left() : kept.top()),
                        card.comment()));
            }
        }
        if (header.text("BAYERPAT").isPresent()) {
            int rows = header.text("ROWORDER")
                            .filter("BOTTOM-UP"::equalsIgnoreCase)
                            .isPresent()
                    ? height - kept.top() - kept.size().height()
                    : kept.top();
            moved = moved.with(Card.of(
                            "XBAYROFF", ((long) header.number("XBAYROFF").orElse(0) + kept.left()) % 2, ""))
                    .with(Card.of("YBAYROFF", ((long) header.number("YBAYROFF").orElse(0) + rows) % 2, ""));
        }
        return moved;
    }
}
