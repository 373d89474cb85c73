package dia.pipeline.photometry;

import dia.api.MaskBit;
import dia.pipeline.flux.Flag;
import dia.pipeline.flux.Flags;
import java.util.Arrays;

/**
 * What is wrong with the pixels under a source. Each pixel counts by the square of the PSF, which is its share of the
 * information on a faint source's flux.
 *
 * @param bits of the mask
 */
record FitFlags(double[] psf, short[] bits) {
    /** Below this share of the information there is no measurement. */
    private static final double LEAST_SHARE = 0.1;

    /** A defect that touches less than this share of the information is not flagged. */
    private static final double HARMLESS_SHARE = 0.05;

    /** The residuals of a point source hold less than this share of its own power, beyond the noise. */
    private static final double MISFIT_SHARE = 0.2;

    /** A share of the PSF's peak. */
    private static final double CORE = 0.02;

    /** @param difference NaN where it has no value */
    Flags defects(double[] difference) {
        double all = 0;
        double used = 0;
        for (int i = 0; i < psf.length; i++) {
            all += psf[i] * psf[i];
            used += Double.isNaN(difference[i]) ? 0 : psf[i] * psf[i];
        }
        double harmless = HARMLESS_SHARE * all;
        int saturated = MaskBit.SATURATED.value() | MaskBit.REFERENCE_SATURATED.value();
        int bad = MaskBit.BAD.value() | MaskBit.REFERENCE_BAD.value();
        return Flags.NONE
                .with(Flag.NO_DATA, !(used > LEAST_SHARE * all))
                .with(Flag.EDGE, touched(MaskBit.EDGE.value()) > harmless)
                .with(Flag.SATURATED, touched(saturated) > harmless / 10)
                .with(Flag.BAD_PIXELS, touched(bad) > harmless || touched(MaskBit.REPAIRED.value()) > 2 * harmless)
                .with(Flag.NEAR_SATURATION, touched(MaskBit.NEAR_SATURATION.value()) > 4 * harmless)
                .with(Flag.COSMIC_RAY, touched(MaskBit.COSMIC_RAY.value()) > harmless)
                .with(Flag.STREAK, touched(MaskBit.STREAK.value()) > harmless / 20);
    }

    private double touched(int wanted) {
        double information = 0;
        for (int i = 0; i < psf.length; i++) {
            information += (bits[i] & wanted) == 0 ? 0 : psf[i] * psf[i];
        }
        return information;
    }

    /**
     * Whether a point source of this flux misfits. If one pixel holds much of that, it is a cosmic ray or a hot pixel.
     *
     * @param roughness how many times more the sky scatters than its variance says
     */
    Flags shape(double[] difference, double[] variance, double flux, double roughness) {
        double least = CORE * Arrays.stream(psf).max().orElseThrow();
        double squares = 0;
        double worst = 0;
        double power = 0;
        int count = 0;
        for (int i = 0; i < psf.length; i++) {
            if (psf[i] > least && !Double.isNaN(difference[i])) {
                double model = flux * psf[i];
                double square = (difference[i] - model) * (difference[i] - model) / variance[i];
                squares += square;
                worst = Math.max(worst, square);
                power += model * model / variance[i];
                count++;
            }
        }
        double chance = (1.2 * count + 5 * Math.sqrt(2.0 * count)) * roughness * roughness;
        if (!(squares > chance + MISFIT_SHARE * power)) {
            return Flags.NONE;
        }
        return Flags.of(worst > 0.3 * (squares - count) ? Flag.COSMIC_RAY : Flag.SHAPE);
    }
}
