package dia.pipeline.colour;

import dia.api.DataException;
import dia.api.Image;
import dia.api.io.Card;
import dia.api.io.Frame;
import dia.api.io.Header;
import dia.pipeline.statistics.Robust;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The colours of a mosaic's first two pixels in its first two rows, as they are stored. */
record Bayer(String letters) {
    static final String KEYWORD = "BAYERPAT";

    private static final String REMEDY =
            "; give the colours of its first pixels with the key bayer, or none for one band";

    /** ASCOM's number for a sensor whose pattern is RGGB, which MaxIm DL writes in COLORTYP. */
    private static final int ASCOM_RGGB = 2;

    static boolean isIn(Header header) {
        return header.text(KEYWORD)
                .filter(text -> !text.matches("(?i)INVALID|NONE|NULL|MONO.*|N/?A|0|F"))
                .isPresent();
    }

    /** Whether a card says where a mosaic's colours lie. */
    static boolean describes(Card card) {
        return card.keyword().matches("BAYERPAT|[XY]BAYROFF|BAYOFF[XY]|COLORTYP");
    }

    /**
     * A header's pattern is that of the sensor's top left corner, which is in the last row if {@code ROWORDER} is {@code BOTTOM-UP}.
     *
     * @throws DataException if it is no pattern of red, blue and two greens on a diagonal
     */
    static Bayer of(Frame frame) {
        Header header = frame.header();
        String given = header.text(KEYWORD).orElse("").toUpperCase(Locale.ROOT);
        String pattern = given.equals("VALID") && header.number("COLORTYP").orElse(0) == ASCOM_RGGB ? "RGGB" : given;
        if (!pattern.matches("RGGB|GRBG|GBRG|BGGR")) {
            throw new DataException(
                    frame.name() + ": BAYERPAT = " + given + " is none of RGGB, GRBG, GBRG and BGGR" + REMEDY);
        }
        int dx = (int) header.number("XBAYROFF").orElse(header.number("BAYOFFX").orElse(0));
        int dy = (int) header.number("YBAYROFF").orElse(header.number("BAYOFFY").orElse(0));
        boolean flipped =
                header.text("ROWORDER").filter("BOTTOM-UP"::equalsIgnoreCase).isPresent();
        StringBuilder stored = new StringBuilder();
        for (int cell = 0; cell < 4; cell++) {
            int row = flipped ? frame.pixels().height() - 1 - cell / 2 : cell / 2;
            stored.append(pattern.charAt(2 * ((row + dy) & 1) + ((cell + dx) & 1)));
        }
        return new Bayer(stored.toString());
    }

    /** The places of a colour in a square of four pixels, each as x + 2y. */
    int[] cells(Colour colour) {
        return IntStream.range(0, 4)
                .filter(cell -> letters.charAt(cell) == colour.letter())
                .toArray();
    }

    /**
     * Two greens see the same sky. If they differ by their noise and three times what red and blue do, a program has
     * flipped or cut the frame without mending its header, and the pixels cannot tell which is red.
     */
    void requireEqualGreens(Frame frame) {
        int[] green = cells(Colour.TG);
        double[] ofGreens = differences(frame.pixels(), green[0], green[1]);
        double apart = Math.abs(Robust.median(ofGreens));
        double others = Math.abs(Robust.median(differences(frame.pixels(), cells(Colour.TR)[0], cells(Colour.TB)[0])));
        // Greens on rows of their own do differ a little, but by less than a pixel's noise.
        if (apart > Robust.sigma(ofGreens) + 3 * others) {
            throw new DataException(String.format(
                    Locale.ROOT,
                    "%s: as %s, its two greens differ by %.4g, and its red and blue by only %.4g, so the pattern is off by a row or a column%s",
                    frame.name(),
                    letters,
                    apart,
                    others,
                    REMEDY));
        }
    }

    /** Between two cells, on a lattice of up to 64 by 64 squares. */
    private static double[] differences(Image pixels, int one, int other) {
        DoubleStream.Builder values = DoubleStream.builder();
        for (int y = 0; y + 1 < pixels.height(); y += 2 * (1 + pixels.height() / 128)) {
            for (int x = 0; x + 1 < pixels.width(); x += 2 * (1 + pixels.width() / 128)) {
                values.add(pixels.get(x + one % 2, y + one / 2) - pixels.get(x + other % 2, y + other / 2));
            }
        }
        return values.build().filter(Double::isFinite).toArray();
    }
}
