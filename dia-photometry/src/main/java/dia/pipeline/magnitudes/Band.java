package dia.pipeline.magnitudes;

import java.util.Arrays;

/**
 * The magnitudes of a catalogue's stars in one band, NaN where there are none.
 *
 * @param name as astronomers write it; empty if the catalogue does not say
 * @param derivation how it was computed from other bands; empty if the catalogue lists it
 */
public record Band(String name, double[] magnitudes, double[] errors, String derivation) {
    /** How many stars have a magnitude. */
    public long count() {
        return Arrays.stream(magnitudes).filter(Double::isFinite).count();
    }

    /** A star's error, or zero if it is not known. */
    public double errorOrZero(int star) {
        return Double.isNaN(errors[star]) ? 0 : errors[star];
    }
}
