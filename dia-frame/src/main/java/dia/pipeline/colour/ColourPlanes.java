package dia.pipeline.colour;

import dia.api.DataException;
import dia.api.Grid;
import dia.api.Image;
import dia.api.Mask;
import dia.api.io.Card;
import dia.api.io.Frame;
import dia.api.io.Header;
import dia.pipeline.header.Fact;
import dia.pipeline.header.HeaderFacts;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleBinaryOperator;

/**
 * Takes one colour from a camera's frame. Nothing is interpolated, which would correlate the noise: a mosaic gives images of
 * half its width and height, and green is the mean of each square's two. A frame is first marked with the colour that is wanted, so that it can
 * be calibrated whole.
 */
public final class ColourPlanes {
    private static final String COLOUR = "DIACOLOR";
    private static final String GLASS = "DIAGLASS";

    private ColourPlanes() {}

    /** Whether a frame with this header is a Bayer mosaic. */
    public static boolean isMosaic(Header header, Optional<ColourKeys.Pattern> given) {
        return colourOf(header).isEmpty()
                && given.map(pattern -> pattern != ColourKeys.Pattern.NONE).orElse(Bayer.isIn(header));
    }

    /** The colour that a frame is, or is marked with. */
    public static Optional<Colour> colourOf(Header header) {
        return header.text(COLOUR).flatMap(Colour::named);
    }

    /** The filter that was in front of a colour camera; empty if there was none, or the frame is no colour. */
    public static String glassOf(Header header) {
        return header.text(GLASS).orElse("");
    }

    /** Marks a mosaic. */
    public static Header marked(Header mosaic, Colour colour, Optional<ColourKeys.Pattern> given) {
        return given.map(pattern -> mosaic.without(
                                card -> Bayer.describes(card) || card.keyword().equals("ROWORDER"))
                        .with(Card.of(Bayer.KEYWORD, pattern.name(), "from the configuration")))
                .orElse(mosaic)
                .with(mark(colour));
    }

    /** Marks one plane of an image that has three. A pattern in its header is that of the frame from which it was made. */
    public static Header markedPlane(Header header, Colour colour) {
        return header.without(Bayer::describes).with(mark(colour));
    }

    private static Card mark(Colour colour) {
        return Card.of(COLOUR, colour.name(), "channel of a colour camera");
    }

    /**
     * The colour with which a frame is marked, as a frame in that filter. Any other is returned as it is.
     *
     * @param saturation the level at which the camera clips, if it is known
     * @throws DataException if the pattern is unknown, or the pixels speak against it
     */
    public static Frame extracted(Frame frame, HeaderFacts facts, OptionalDouble saturation) {
        Optional<Colour> colour = colourOf(frame.header());
        String glass = facts.filter().map(Fact::value).orElse("");
        if (colour.isEmpty() || (glass.equals(colour.get().name()) && !Bayer.isIn(frame.header()))) {
            return frame;
        }
        Header header = frame.header().with(Card.of("FILTER", colour.get().name(), ""));
        header = glass.isEmpty() ? header : header.with(Card.of(GLASS, glass, "filter in front of the camera"));
        if (!Bayer.isIn(header)) {
            return frame.withHeader(header);
        }
        Bayer bayer = Bayer.of(frame);
        bayer.requireEqualGreens(frame);
        int[] cells = bayer.cells(colour.get());
        Sampling sampling =
                cells.length == 1 ? new Sampling(2, cells[0] & 1, cells[0] >> 1) : new Sampling(2, 0.5, 0.5);
        Grid half = new Grid(frame.pixels().width() / 2, frame.pixels().height() / 2);
        header = sampling.recordedIn(sampling.applyTo(header.without(Bayer::describes), half));
        if (cells.length > 1) {
            header = header.with(Card.of(
                    "NCOMBINE",
                    2L * facts.combined().map(Fact::value).orElse(1),
                    "each pixel is the mean of two greens"));
        }
        double ceiling = saturation.orElseGet(
                () -> facts.saturation().map(Fact::value).orElseGet(() -> ceiling(frame.pixels())));
        return gathered(frame, half, cells[0], cells[cells.length - 1], ceiling).withHeader(header);
    }

    /** The highest value, if three pixels have it, as only clipped ones do. */
    private static double ceiling(Image pixels) {
        double highest = Double.NEGATIVE_INFINITY;
        int count = 0;
        for (int y = 0; y < pixels.height(); y++) {
            for (int x = 0; x < pixels.width(); x++) {
                double value = pixels.get(x, y);
                count = value > highest ? 1 : count + (value == highest ? 1 : 0);
                highest = value > highest ? value : highest;
            }
        }
        return count > 2 ? highest : Double.POSITIVE_INFINITY;
    }

    /** The mean of two cells, which may be the same. If either is clipped, so is the mean. */
    private static Frame gathered(Frame frame, Grid half, int one, int other, double ceiling) {
        Frame colour = Frame.of(
                frame.name(),
                combined(
                        frame.pixels(),
                        half,
                        one,
                        other,
                        (a, b) -> Math.max(a, b) >= ceiling ? Math.max(a, b) : (a + b) / 2));
        if (frame.variance().isPresent()) {
            colour = colour.withVariance(
                    combined(frame.variance().get(), half, one, other, (a, b) -> one == other ? a : (a + b) / 4));
        }
        if (frame.mask().isPresent()) {
            Mask mask = frame.mask().get();
            short[] bits = new short[half.pixels()];
            for (int k = 0; k < bits.length; k++) {
                int x = 2 * (k % half.width());
                int y = 2 * (k / half.width());
                bits[k] = (short) (mask.get(x + one % 2, y + one / 2) | mask.get(x + other % 2, y + other / 2));
            }
            colour = colour.withMask(Mask.wrap(half, bits));
        }
        for (String note : frame.notes()) {
            colour = colour.withNote(note);
        }
        return colour;
    }

    private static Image combined(Image whole, Grid half, int one, int other, DoubleBinaryOperator rule) {
        return Image.floats(
                half,
                (x, y) -> rule.applyAsDouble(
                        whole.get(2 * x + one % 2, 2 * y + one / 2), whole.get(2 * x + other % 2, 2 * y + other / 2)));
    }
}
