package dia.pipeline.inspect;

import dia.api.MaskBit;
import java.util.BitSet;

/**
 * Finds pixels that are sharper than any light through the telescope can be.
 *
 * <p>For a Gaussian of variance s, and so for any sum of such stars and wider sources, the mean of the two pixels at a
 * distance d on either side of a pixel is at least exp(-d²/2s) of that pixel, wherever the stars lie. A pixel that
 * breaks this bound in some direction, by more than the noise and for a PSF well narrower than the one measured, is a
 * cosmic ray or a hot pixel. In an undersampled frame the bound nears zero, and only the starkest hits are found.
 */
final class CosmicRays {
    private static final double FIRST_THRESHOLD = 4.5;
    private static final double NEIGHBOUR_THRESHOLD = 3;
    /** The PSF is taken to be this much narrower than measured, for its core may be sharp and its width may vary. */
    private static final double NARROWING = 0.7;

    private static final int ROUNDS = 4;
    /** Along a row, a column and the diagonals, then twice as far along a row and a column. */
    private static final int[] STEP_X = {1, 0, 1, 1, 2, 0};

    private static final int[] STEP_Y = {0, 1, 1, -1, 0, 2};

    private final Canvas canvas;
    private final Background background;
    private final float[] bounds = new float[STEP_X.length];
    private final float[] skyRow;
    private int skyY = -1;

    private CosmicRays(Canvas canvas, Background background, Psf psf) {
        this.canvas = canvas;
        this.background = background;
        this.skyRow = new float[canvas.width];
        // With no star to go by, anything a pixel and a half wide might be one.
        double fwhm = psf.stars() == 0 ? 1.5 : psf.minorFwhm();
        double sigma = fwhm / SecondMoments.FWHM_PER_SIGMA * Math.max(0.5, NARROWING - psf.widthScatter() / 2);
        for (int d = 0; d < bounds.length; d++) {
            bounds[d] = (float) Math.exp(-(STEP_X[d] * STEP_X[d] + STEP_Y[d] * STEP_Y[d]) / (2 * sigma * sigma));
        }
    }

    /** Marks and interpolates the cosmic rays among the pixels that stand above the sky, and counts their pixels. */
    static int repair(Canvas canvas, Background background, Psf psf, Indices bright) {
        CosmicRays search = new CosmicRays(canvas, background, psf);
        Indices all = new Indices();
        Indices found = search.among(bright, FIRST_THRESHOLD);
        for (int round = 0; round < ROUNDS && found.size() > 0; round++) {
            all.addAll(found);
            for (int k = 0; k < found.size(); k++) {
                canvas.flag(found.get(k), MaskBit.COSMIC_RAY);
            }
            for (int k = 0; k < all.size(); k++) {
                canvas.set(all.get(k), Float.NaN);
            }
            new Interpolation(canvas, background).fillAll(all);
            found = search.among(search.around(found), NEIGHBOUR_THRESHOLD);
        }
        return all.size();
    }

    private Indices around(Indices hits) {
        Indices neighbours = new Indices();
        BitSet listed = new BitSet();
        for (int k = 0; k < hits.size(); k++) {
            for (int n = 0; n < 9; n++) {
                int x = hits.get(k) % canvas.width + n % 3 - 1;
                int y = hits.get(k) / canvas.width + n / 3 - 1;
                if (canvas.holds(x, y, 0)) {
                    listed.set(y * canvas.width + x);
                }
            }
        }
        for (int i = listed.nextSetBit(0); i >= 0; i = listed.nextSetBit(i + 1)) {
            neighbours.add(i);
        }
        return neighbours;
    }

    /** The candidates come in the order of their indices. */
    private Indices among(Indices candidates, double threshold) {
        Indices hits = new Indices();
        int spared = MaskBit.SATURATED.value() | MaskBit.COSMIC_RAY.value();
        for (int k = 0; k < candidates.size(); k++) {
            int index = candidates.get(k);
            if ((canvas.mask[index] & spared) == 0 && isHit(index % canvas.width, index / canvas.width, threshold)) {
                hits.add(index);
            }
        }
        return hits;
    }

    private boolean isHit(int x, int y, double threshold) {
        if (y / 4 != skyY) {
            skyY = y / 4;
            background.sky().readRow(4 * skyY + 1.5, skyRow);
        }
        float sky = skyRow[x];
        float height = canvas.at(x, y) - sky;
        for (int d = 0; d < bounds.length; d++) {
            float sides = (canvas.at(x + STEP_X[d], y + STEP_Y[d]) + canvas.at(x - STEP_X[d], y - STEP_Y[d])) / 2 - sky;
            if (sides < bounds[d] * height && isSignificant(x, y, d, Math.max(0, sides), threshold)) {
                return true;
            }
        }
        return false;
    }

    /** The noise is that of the sides, since a hit's own charge says nothing of the light beneath it. */
    private boolean isSignificant(int x, int y, int direction, double sides, double threshold) {
        double bound = bounds[direction];
        double variance = background.variance(x, y, skyRow[x] + sides);
        double excess = bound * (canvas.at(x, y) - skyRow[x]) - sides;
        return excess > threshold * Math.sqrt(variance * (bound * bound + 0.5));
    }
}
