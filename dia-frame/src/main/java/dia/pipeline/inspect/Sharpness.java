package dia.pipeline.inspect;

import dia.pipeline.statistics.Robust;
import java.util.List;

/**
 * How sharp light through the telescope can be.
 *
 * <p>For a Gaussian of variance s, and so for any sum of such stars and wider sources, the mean of the two pixels at a
 * distance d on either side of a pixel is at least exp(-d²/2s) of that pixel, wherever the stars lie. The bound is set
 * for a PSF well narrower than the narrowest measured, and lowered further if the stars themselves come near it, as
 * those with a sharp core or the hard rim of a defocused pupil do.
 */
final class Sharpness {
    /** Along a row, a column and the diagonals, then twice as far along a row and a column. */
    static final int[] STEP_X = {1, 0, 1, 1, 2, 0};

    static final int[] STEP_Y = {0, 1, 1, -1, 0, 2};

    private static final double NARROWING = 0.7;
    /** A wider star may owe its width to focus or guiding, and keep edges as sharp as the seeing. */
    private static final double WIDEST_FWHM = 5;

    private static final int STARS = 15;

    private Sharpness() {}

    /** The least share of a pixel's light that its two sides hold, for each step. */
    static float[] bounds(MaskedImage image, Background background, StellarLocus.Result locus) {
        // With no star to go by, anything a pixel and a half wide might be one.
        double fwhm = locus.stars().isEmpty() ? 1.5 : Math.min(WIDEST_FWHM, locus.narrowestFwhm());
        double sigma = NARROWING * fwhm / SecondMoments.FWHM_PER_SIGMA;
        double nearest = Math.exp(-1 / (2 * sigma * sigma));
        List<StellarLocus.Source> stars = locus.stars();
        double[] shares = new double[Math.min(STARS, stars.size())];
        for (int k = 0; k < shares.length; k++) {
            shares[k] = leastShare(image, background, stars.get(k));
        }
        double seen = Robust.median(shares);
        // The square is the share that a feature narrower by the same margin would show.
        nearest = seen * seen < nearest ? seen * seen : nearest;
        float[] bounds = new float[STEP_X.length];
        for (int d = 0; d < bounds.length; d++) {
            bounds[d] = (float) Math.pow(nearest, STEP_X[d] * STEP_X[d] + STEP_Y[d] * STEP_Y[d]);
        }
        return bounds;
    }

    /** The least share on the bright part of a star, with the noise given the benefit of the doubt. */
    private static double leastShare(MaskedImage image, Background background, StellarLocus.Source star) {
        double sky = background.sky().at(star.x(), star.y());
        double sigma = Math.sqrt(background.law().variance(sky + star.peak()));
        int reach = Math.min(15, (int) (1.5 * Math.sqrt(star.shape().major())) + 1);
        double least = 1;
        for (int y = (int) star.y() - reach; y <= star.y() + reach; y++) {
            for (int x = (int) star.x() - reach; x <= star.x() + reach; x++) {
                double height = image.at(x, y) - sky;
                double across = image.at(x - 1, y) + image.at(x + 1, y);
                double sides = Math.min(across, image.at(x, y - 1) + image.at(x, y + 1)) / 2 - sky;
                if (sides > 0.3 * star.peak() && sides + 3 * sigma < least * height) {
                    least = (sides + 3 * sigma) / height;
                }
            }
        }
        return least;
    }
}
