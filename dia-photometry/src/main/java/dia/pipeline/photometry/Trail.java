package dia.pipeline.photometry;

import dia.api.Image;
import dia.pipeline.statistics.Evidence;
import dia.pipeline.statistics.Robust;
import dia.pipeline.wcs.PixelPosition;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;

/**
 * The hypothesis that a peak is a stretch of a trail, whose brightness may swing: the score is raised along a line
 * through it, along a ray from it, or all around it. The score is sampled at each FWHM from the second on.
 */
public final class Trail {
    private static final int SAMPLES = 7;
    /** At the last sample, rays lie under a FWHM apart. */
    private static final int RAYS = 72;
    /** A sample beyond three standard deviations may be a neighbour, and says no more than one at three. */
    private static final double OUTLIER = 9;
    /** Samples a FWHM apart are correlated by a quarter, which raises the variance of their sum so much. */
    private static final double CORRELATION = 1.5;

    /** The furthest sample, in FWHM. */
    static final int REACH = SAMPLES + 1;

    private Trail() {}

    /** On an image of the score. */
    public static boolean passesThrough(Image score, PixelPosition at, double sign, double fwhm) {
        return passesThrough((dx, dy) -> sign * at(score, at.x() + dx, at.y() + dy), fwhm);
    }

    /**
     * Whether that is far likelier than bare sky, allowing for what the best of so many directions gives by chance.
     *
     * @param score at an offset from the peak, with the sign that makes the peak positive
     */
    static boolean passesThrough(DoubleBinaryOperator score, double fwhm) {
        double[] levels = new double[SAMPLES];
        double[][] rays = new double[RAYS][SAMPLES];
        double[] all = new double[RAYS * SAMPLES];
        for (int k = 0; k < SAMPLES; k++) {
            double[] ring = new double[RAYS];
            for (int ray = 0; ray < RAYS; ray++) {
                double angle = 2 * Math.PI * ray / RAYS;
                double distance = (k + 2) * fwhm;
                ring[ray] = score.applyAsDouble(distance * Math.cos(angle), distance * Math.sin(angle));
            }
            // What all directions share is the source's wing, or its host.
            levels[k] = Robust.median(ring);
            for (int ray = 0; ray < RAYS; ray++) {
                rays[ray][k] = ring[ray] - levels[k];
                all[ray * SAMPLES + k] = rays[ray][k];
            }
        }
        double noise = Math.max(1, Robust.sigma(all));
        double peak = score.applyAsDouble(0, 0) / noise;
        double best = 0;
        for (int ray = 0; ray < RAYS; ray++) {
            best = Math.max(best, along(rays[ray], noise, peak));
            for (int reach = SAMPLES; ray < RAYS / 2 && reach > 2; reach -= 3) {
                double[] line = Arrays.copyOf(rays[ray], 2 * reach);
                System.arraycopy(rays[ray + RAYS / 2], 0, line, reach, reach);
                best = Math.max(best, along(line, noise, peak));
            }
        }
        double plateau = along(Arrays.copyOf(levels, 3), 1, score.applyAsDouble(0, 0));
        return Math.max(plateau, best - 2 * Math.log(2 * RAYS)) > Evidence.VERY_STRONG;
    }

    /** The trail may rise freely above its median, and sink by a third. A glint of e times that level is two standard deviations. */
    private static double along(double[] samples, double noise, double peak) {
        double level = Robust.median(samples) / noise;
        if (!(level > 0 && peak > 0)) {
            return 0;
        }
        double gain = 0;
        for (double sample : samples) {
            double height = Math.min(level, sample / noise);
            double lack = level - height;
            gain += Double.isNaN(sample)
                    ? 0
                    : Math.min(OUTLIER, height * height) - lack * lack / (1 + level * level / 9);
        }
        return gain / CORRELATION - Math.pow(2 * Math.log(Math.max(1, peak / level)), 2);
    }

    private static double at(Image score, double x, double y) {
        int column = (int) Math.round(x);
        int row = (int) Math.round(y);
        return score.grid().contains(column, row) ? score.get(column, row) : Double.NaN;
    }
}
