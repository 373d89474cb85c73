package dia.io.fits;

import dia.api.Image;
import java.util.List;

/**
 * The scaling of Pan-STARRS's images, which comes after BSCALE and BZERO: a value v stands for the flux BOFFSET + 2
 * BSOFTEN sinh(v ln 10 / 2.5).
 */
final class AsinhScaling {
    private static final double PER_MAGNITUDE = Math.log(10) / 2.5;

    /** BSOFTEN is about the sky's noise, and no image spans the 10¹² times as much that this value would stand for. */
    private static final double GREATEST_VALUE = 30;

    private AsinhScaling() {}

    /**
     * The fluxes that an HDU's values stand for. Many scripts convert the pixels and keep the cards, which shows in the
     * values.
     *
     * @param notes gains what the user should be told
     */
    static Image linear(Hdu hdu, Image values, List<String> notes) throws UnreadableException {
        double softening = hdu.number("BSOFTEN", 0);
        if (softening == 0) {
            return values;
        }
        if (softening < 0) {
            throw hdu.badCard("BSOFTEN", "a number above 0");
        }
        double offset = hdu.number("BOFFSET", 0);
        if (isLinear(values)) {
            notes.add(hdu + " has BSOFTEN, but values too large to be asinh-scaled; they were taken to be linear");
            return values;
        }
        if (hdu.header().card("DIAVERS").isPresent()) {
            notes.add(hdu + " was made by an earlier dia from asinh-scaled pixels (BSOFTEN), which it took to be"
                    + " linear; make it again from the frames");
            return values;
        }
        notes.add(hdu + " is asinh-scaled (BSOFTEN, BOFFSET), and was converted to linear fluxes");
        return values.with((x, y) -> {
            double growth = Math.exp(PER_MAGNITUDE * values.get(x, y));
            return offset + softening * (growth - 1 / growth);
        });
    }

    private static boolean isLinear(Image values) {
        double[] row = new double[values.width()];
        for (int y = 0; y < values.height(); y++) {
            values.readRow(0, y, row.length, row, 0);
            for (double value : row) {
                if (Math.abs(value) > GREATEST_VALUE && Double.isFinite(value)) {
                    return true;
                }
            }
        }
        return false;
    }
}
