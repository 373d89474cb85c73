package dia.io.fits;

import dia.api.Image;
import dia.api.Mask;
import dia.api.MaskBit;
import dia.api.io.Card;
import dia.api.io.Frame;
import java.util.Locale;
import java.util.Set;

/**
 * Turns another program's plane of flags into a mask. A flagged pixel is bad, but many pipelines also flag what is not:
 * detected sources, or every good pixel. Such bits are known from the header where it explains them, and otherwise from
 * what they cover.
 */
final class ForeignMask {
    /** The planes of the Rubin pipelines, named in MP_ cards, whose pixels do not hold what fell on them. */
    private static final Set<String> RUBIN_DEFECTS = Set.of("BAD", "SAT", "INTRP", "CR", "NO_DATA", "UNMASKEDNAN");

    /** The image is searched for one source in each square of this side. */
    private static final int CELL = 16;

    private static final int FEWEST_SOURCES = 8;

    private ForeignMask() {}

    static Frame attach(Frame frame, Hdu hdu, Image flags) {
        long explained = harmlessByHeader(frame, hdu);
        long harmless =
                explained != 0 ? explained : onMostPixels(frame.pixels(), flags) | onSources(frame.pixels(), flags);
        short[] bits = new short[flags.grid().pixels()];
        double[] row = new double[flags.width()];
        long present = 0;
        int bad = 0;
        for (int y = 0; y < flags.height(); y++) {
            flags.readRow(0, y, row.length, row, 0);
            for (int x = 0; x < row.length; x++) {
                long word = word(row[x]);
                present |= word;
                if ((word & ~harmless) != 0) {
                    bits[y * row.length + x] = (short) MaskBit.BAD.value();
                    bad++;
                }
            }
        }
        String source = frame.name() + ": " + hdu;
        if (bad == bits.length) {
            return frame.withNote(source + " was not used as a mask: it flags every pixel");
        }
        String note = source + " masks " + bad + " of " + bits.length + " pixels";
        if ((present & harmless) != 0) {
            note += "; its bits 0x" + Long.toHexString(present & harmless) + " were ignored, since "
                    + (explained != 0 ? "they do not mark defects" : "they cover the sources or most of the frame");
        }
        return add(frame, Mask.wrap(flags.grid(), bits)).withNote(note);
    }

    static Frame add(Frame frame, Mask mask) {
        return frame.withMask(frame.mask().isPresent() ? frame.mask().get().or(mask) : mask);
    }

    /** The 32 bits of a flag; a fraction or NaN counts as a bit beyond them. */
    private static long word(double flag) {
        long whole = (long) flag;
        long low = whole < 0 && whole >= Short.MIN_VALUE ? whole & 0xFFFF : whole & 0xFFFF_FFFFL;
        return (double) whole == flag && (low != 0 || whole == 0) ? low : 1L << 32;
    }

    /** JWST and Roman sum up their flags in bit 0, DO_NOT_USE. Rubin, and surveys with BITnn cards, name each bit. */
    private static long harmlessByHeader(Frame frame, Hdu hdu) {
        String telescope = frame.header().text("TELESCOP").orElse("");
        if (hdu.name().equals("DQ") && (telescope.equalsIgnoreCase("JWST") || telescope.equalsIgnoreCase("ROMAN"))) {
            return 0xFFFF_FFFEL;
        }
        long harmless = 0;
        for (Card card : hdu.header().cards()) {
            double bit = card.number().orElse(-1);
            String comment = card.comment().toUpperCase(Locale.ROOT);
            boolean rubin = card.keyword().startsWith("MP_")
                    && !RUBIN_DEFECTS.contains(card.keyword().substring(3));
            boolean detection = Keywords.family(card.keyword()).equals("BIT#")
                    && (comment.contains("DETECTION") || comment.contains("EXTRACTED"));
            if ((rubin || detection) && bit >= 0 && bit < 32) {
                harmless |= 1L << (int) bit;
            }
        }
        return harmless;
    }

    /** The bits set on over half of the pixels that hold data, as where 1 means good. */
    private static long onMostPixels(Image pixels, Image flags) {
        Tally tally = new Tally();
        for (int y = 0; y < pixels.height(); y += pixels.height() / 128 + 1) {
            for (int x = 0; x < pixels.width(); x += pixels.width() / 128 + 1) {
                double value = pixels.get(x, y);
                boolean filled = x > 0 && pixels.get(x - 1, y) == value;
                if (value != 0 && Double.isFinite(value) && !filled) {
                    tally.add(word(flags.get(x, y)));
                }
            }
        }
        return tally.bitsOnOver(0.5);
    }

    /**
     * The bits set on nine sources in ten. A source is a cell's brightest pixel whose four neighbours are fainter but
     * well above the sky, which leaves out hot pixels, bad columns, saturated cores and most cosmic rays.
     */
    private static long onSources(Image pixels, Image flags) {
        SkySample sky = SkySample.of(pixels);
        double threshold = sky.level() + 5 * sky.noise();
        int stride = CELL * (1 + (int) Math.sqrt(pixels.grid().pixels()) / 1024);
        Tally tally = new Tally();
        for (int top = 1; top + CELL < pixels.height(); top += stride) {
            for (int left = 1; left + CELL < pixels.width(); left += stride) {
                int peak = brightest(pixels, left, top);
                int x = left + peak % CELL;
                int y = top + peak / CELL;
                if (isSource(pixels, x, y, threshold)) {
                    tally.add(word(flags.get(x, y)));
                }
            }
        }
        return tally.total < FEWEST_SOURCES ? 0 : tally.bitsOnOver(0.9);
    }

    private static int brightest(Image pixels, int left, int top) {
        double[] cell = new double[CELL * CELL];
        for (int y = 0; y < CELL; y++) {
            pixels.readRow(left, top + y, CELL, cell, y * CELL);
        }
        int peak = 0;
        for (int i = 1; i < cell.length; i++) {
            peak = cell[i] > cell[peak] ? i : peak;
        }
        return peak;
    }

    private static boolean isSource(Image pixels, int x, int y, double threshold) {
        double[] around = {pixels.get(x - 1, y), pixels.get(x + 1, y), pixels.get(x, y - 1), pixels.get(x, y + 1)};
        for (double value : around) {
            if (!(value > threshold && value < pixels.get(x, y))) {
                return false;
            }
        }
        return true;
    }

    /** How often each bit is set. */
    private static final class Tally {
        private final int[] counts = new int[Long.SIZE];
        private int total;

        void add(long word) {
            total++;
            for (long rest = word; rest != 0; rest &= rest - 1) {
                counts[Long.numberOfTrailingZeros(rest)]++;
            }
        }

        long bitsOnOver(double share) {
            long bits = 0;
            for (int bit = 0; bit < counts.length; bit++) {
                bits |= counts[bit] > share * total ? 1L << bit : 0;
            }
            return bits;
        }
    }
}
