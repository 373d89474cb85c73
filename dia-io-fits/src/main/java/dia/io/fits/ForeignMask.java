package dia.io.fits;

import dia.api.Image;
import dia.api.Mask;
import dia.api.io.Frame;
import dia.api.io.Header;
import dia.api.io.MaskFlags;
import java.util.OptionalLong;

/**
 * Turns another program's plane of flags into a mask. A flagged pixel is bad, but many pipelines also flag what is not:
 * detected sources, or every good pixel. Such bits are known from the header where it explains them, and otherwise from
 * what they cover.
 */
final class ForeignMask {
    /** Defects do not take nine pixels, or nine sources, in ten: a frame with so many would not have been kept. */
    private static final double NEARLY_ALL = 0.9;

    /** The image is searched for one source in each square of this side. */
    private static final int CELL = 16;

    private static final int FEWEST_SOURCES = 8;

    private ForeignMask() {}

    static Frame attach(Frame frame, Hdu hdu, Image plane) throws UnreadableException {
        // ESO's MASKONE marks the good pixels.
        Image flags =
                hdu.text("HDUCLAS3").equals("MASKONE") ? plane.with((x, y) -> plane.get(x, y) == 1 ? 0 : 1) : plane;
        long present = present(flags);
        OptionalLong explained = explained(frame, hdu, present);
        long harmless = explained.isPresent()
                ? explained.getAsLong()
                : onMostPixels(frame.pixels(), flags) | onSources(frame.pixels(), flags);
        Mask mask = MaskFlags.mask(flags, harmless);
        int bad = count(mask);
        int pixels = flags.grid().pixels();
        String source = frame.name() + ": " + hdu;
        if (bad == pixels && explained.isEmpty()) {
            return frame.withNote(source + " was not used as a mask: it flags every pixel");
        }
        String note = source + " masks " + bad + " of " + pixels + " pixels";
        if ((present & harmless) != 0) {
            note += "; its bits 0x" + Long.toHexString(present & harmless) + " were ignored, since "
                    + (explained.isPresent()
                            ? "they do not mark defects"
                            : "they cover the sources or nearly all the frame");
        }
        return add(frame, mask).withNote(note);
    }

    static Frame add(Frame frame, Mask mask) {
        return frame.withMask(frame.mask().isPresent() ? frame.mask().get().or(mask) : mask);
    }

    /**
     * The harmless bits, if a convention tells them. There are none in ESO's masks, or in that of astropy's CCDData: a
     * MASK of bytes that are 0 or 1, beside an image with a unit.
     */
    private static OptionalLong explained(Frame frame, Hdu hdu, long present) throws UnreadableException {
        boolean ccdData = hdu.name().equals("MASK")
                && hdu.bitpix() == 8
                && present <= 1
                && frame.header().card("BUNIT").isPresent();
        if (ccdData || hdu.text("HDUCLAS3").startsWith("MASK")) {
            return OptionalLong.of(0);
        }
        Header own = hdu.header();
        long named = MaskFlags.harmless(
                frame.header().card("TELESCOP").map(own::with).orElse(own));
        return named == 0 ? OptionalLong.empty() : OptionalLong.of(named);
    }

    private static long present(Image flags) {
        long present = 0;
        double[] row = new double[flags.width()];
        for (int y = 0; y < flags.height(); y++) {
            flags.readRow(0, y, row.length, row, 0);
            for (double flag : row) {
                present |= MaskFlags.bits(flag);
            }
        }
        return present;
    }

    private static int count(Mask mask) {
        int bad = 0;
        short[] row = new short[mask.grid().width()];
        for (int y = 0; y < mask.grid().height(); y++) {
            mask.readRow(0, y, row.length, row, 0);
            for (short bits : row) {
                bad += bits == 0 ? 0 : 1;
            }
        }
        return bad;
    }

    /** The bits set on nearly all of the pixels that hold data, as where 1 means good. */
    private static long onMostPixels(Image pixels, Image flags) {
        Tally tally = new Tally();
        for (int y = 0; y < pixels.height(); y += pixels.height() / 128 + 1) {
            for (int x = 0; x < pixels.width(); x += pixels.width() / 128 + 1) {
                double value = pixels.get(x, y);
                boolean filled = x > 0 && pixels.get(x - 1, y) == value;
                if (value != 0 && Double.isFinite(value) && !filled) {
                    tally.add(MaskFlags.bits(flags.get(x, y)));
                }
            }
        }
        return tally.bitsOnOver(NEARLY_ALL);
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
                    tally.add(MaskFlags.bits(flags.get(x, y)));
                }
            }
        }
        return tally.total < FEWEST_SOURCES ? 0 : tally.bitsOnOver(NEARLY_ALL);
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
