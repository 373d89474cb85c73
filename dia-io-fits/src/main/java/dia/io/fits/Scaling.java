package dia.io.fits;

import java.math.BigDecimal;
import java.util.OptionalLong;

/**
 * How stored values become physical ones: {@code zero + scale * stored}, and NaN for the blank integer.
 *
 * @param hasBlank whether {@code blank} means anything
 */
record Scaling(int bitpix, double scale, double zero, boolean hasBlank, long blank) {
    /** The BZERO of unsigned 64-bit integers. */
    private static final double UNSIGNED_LONG = 0x1p63;

    static Scaling of(Hdu hdu) throws UnreadableException {
        double scale = hdu.number("BSCALE", 1);
        if (scale == 0) {
            throw hdu.badCard("BSCALE", "a number other than 0");
        }
        OptionalLong blank = hdu.bitpix() > 0 ? exact(hdu, "BLANK") : OptionalLong.empty();
        return new Scaling(hdu.bitpix(), scale, hdu.number("BZERO", 0), blank.isPresent(), blank.orElse(0));
    }

    /** A card's value with all 64 bits; empty if no stored integer can equal it. */
    static OptionalLong exact(Hdu hdu, String keyword) {
        if (hdu.header().number(keyword).isEmpty()) {
            return OptionalLong.empty();
        }
        try {
            return OptionalLong.of(new BigDecimal(hdu.text(keyword).replace('D', 'E')).longValueExact());
        } catch (ArithmeticException | NumberFormatException e) {
            return OptionalLong.empty();
        }
    }

    boolean isIdentity() {
        return scale == 1 && zero == 0;
    }

    /** Whether the 24 bits of a float could fail to tell stored values apart, or to hold them. */
    boolean needsDoubles() {
        double step = Math.abs(scale);
        return bitpix >= 32 || bitpix == -64 || Math.abs(zero) > step * 0x1p22 || step > 1e30 || step < 1e-30;
    }

    double ofInteger(long stored) {
        if (hasBlank && stored == blank) {
            return Double.NaN;
        }
        if (zero == UNSIGNED_LONG && scale == 1 && stored < 0) {
            return (double) (stored - Long.MIN_VALUE);
        }
        return stored * scale + zero;
    }

    double ofReal(double stored) {
        return isIdentity() ? stored : stored * scale + zero;
    }
}
