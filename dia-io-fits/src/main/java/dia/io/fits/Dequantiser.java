package dia.io.fits;

import dia.io.fits.TileTable.Column;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Turns a tile's integers into physical values, by section 10.2 of the FITS standard. */
final class Dequantiser {
    private final TileTable table;
    private final Scaling scaling;
    private final @Nullable Column scales;
    private final @Nullable Column zeros;
    private final @Nullable Column blanks;
    private final double scale;
    private final double zero;
    private final long blank;
    private final boolean quantised;
    private final boolean dithered;
    private final boolean keepsZeros;
    private final int seed;

    /** PLIO holds no negative values, so CFITSIO stores unsigned 16-bit pixels in it without their BZERO taken off. */
    private final int shift;

    Dequantiser(Hdu hdu, TileTable table) throws UnreadableException {
        this.table = table;
        this.scaling = Scaling.of(hdu);
        this.scales = table.column("ZSCALE");
        this.zeros = table.column("ZZERO");
        this.blanks = table.column("ZBLANK");
        this.scale = hdu.number("ZSCALE", 1);
        this.zero = hdu.number("ZZERO", 0);
        OptionalLong given = Scaling.exact(hdu, "ZBLANK");
        this.blank = given.orElse(Scaling.exact(hdu, "BLANK").orElse(Long.MAX_VALUE));
        this.quantised = scales != null || hdu.header().card("ZSCALE").isPresent();
        String method = hdu.text("ZQUANTIZ");
        this.keepsZeros = method.equals("SUBTRACTIVE_DITHER_2");
        this.dithered = keepsZeros || method.equals("SUBTRACTIVE_DITHER_1");
        if (quantised && !dithered && !method.isEmpty() && !method.equals("NO_DITHER") && !method.equals("NONE")) {
            throw hdu.badCard("ZQUANTIZ", "NO_DITHER, SUBTRACTIVE_DITHER_1 or SUBTRACTIVE_DITHER_2");
        }
        this.seed = quantised && dithered ? (int) hdu.whole("ZDITHER0", 0, Integer.MAX_VALUE, 1) : 1;
        boolean unsigned = scaling.bitpix() == 16 && scaling.zero() == 32_768;
        this.shift = unsigned && hdu.text("ZCMPTYPE").equals("PLIO_1") ? 32_768 : 0;
    }

    boolean isQuantised() {
        return quantised;
    }

    /** Restores the tile, counted from 0, on whose row the table stands. */
    void restore(int tile, int[] stored, double[] into) throws UnreadableException {
        long missing = blanks == null ? blank : (long) table.number(blanks);
        if (!quantised) {
            for (int i = 0; i < stored.length; i++) {
                into[i] = stored[i] == missing ? Double.NaN : scaling.ofInteger((long) stored[i] - shift);
            }
            return;
        }
        double step = scales == null ? scale : table.number(scales);
        double offset = zeros == null ? zero : table.number(zeros);
        Dither dither = new Dither(seed, tile);
        for (int i = 0; i < stored.length; i++) {
            double level = dithered ? stored[i] - dither.next() + 0.5 : stored[i];
            double value = keepsZeros && stored[i] == Dither.ZERO ? 0 : level * step + offset;
            into[i] = stored[i] == missing ? Double.NaN : scaling.ofReal(value);
        }
    }
}
