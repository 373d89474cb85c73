package dia.pipeline.photometry;

import dia.pipeline.statistics.Selection;

/**
 * Tells a point source from a stretch of a trail, a readout streak or a patch of wrong background, by applying its
 * weights again at 2, 3 and 4 FWHM in every direction.
 */
final class Ridge {
    private static final int DIRECTIONS = 16;
    private static final double[] DISTANCES_IN_FWHM = {2, 3, 4};
    /** A weaker source could not be told from noise. */
    private static final double LEAST_SIGMAS = 3;

    /** On a ridge, both sides keep this share of the source's sum, and so many standard deviations. */
    private static final double SHARE = 0.3;

    private static final double SIGMAS = 1.8;

    /** At its end, one side keeps more. */
    private static final double END_SHARE = 0.55;

    private static final double END_SIGMAS = 3;

    private final Box box;
    private final double[] weights;
    private final double fwhm;
    private final Box wide;
    private final double[] pixels;
    private final double sky;

    private Ridge(DifferencePhotometry on, Box box, double[] weights) {
        this.box = box;
        this.weights = weights;
        fwhm = on.response().fwhm();
        wide = new Box(box.x(), box.y(), box.radius() + (int) Math.ceil(DISTANCES_IN_FWHM[2] * fwhm));
        pixels = wide.read(on.image());
        sky = on.response().sky.at(box.x(), box.y());
    }

    /**
     * @param sum of the weights times the difference, in the box
     * @param noise of that sum
     */
    static boolean passesThrough(DifferencePhotometry on, Box box, double[] weights, double sum, double noise) {
        if (!(Math.abs(sum) > LEAST_SIGMAS * noise)) {
            return false;
        }
        Ridge around = new Ridge(on, box, weights);
        double both = Math.max(SHARE, SIGMAS * noise / Math.abs(sum));
        double one = Math.max(END_SHARE, END_SIGMAS * noise / Math.abs(sum));
        for (int k = 0; k < DIRECTIONS; k++) {
            double ahead = around.along(Math.PI * k / DIRECTIONS, sum, both);
            double behind = around.along(Math.PI * (k + DIRECTIONS) / DIRECTIONS, sum, both);
            if ((ahead > both && behind > both) || ahead > one || behind > one) {
                return true;
            }
        }
        return false;
    }

    /**
     * The median sum in a direction over the source's, so that one neighbour that varies does not count. It is zero if
     * the nearest is missing or under half of the share that matters.
     */
    private double along(double angle, double ofSource, double share) {
        double[] sums = new double[DISTANCES_IN_FWHM.length];
        for (int k = 0; k < sums.length; k++) {
            double distance = DISTANCES_IN_FWHM[k] * fwhm;
            sums[k] = sum((int) Math.round(distance * Math.cos(angle)), (int) Math.round(distance * Math.sin(angle)))
                    / ofSource;
            if (sums[0] < share / 2) {
                return 0;
            }
        }
        return Selection.median(sums, sums.length);
    }

    private double sum(int dx, int dy) {
        int side = box.side();
        int margin = wide.radius() - box.radius();
        double sum = 0;
        for (int j = 0; j < side; j++) {
            for (int i = j * side, at = (j + margin + dy) * wide.side() + margin + dx; i < (j + 1) * side; i++, at++) {
                sum += Double.isNaN(pixels[at]) ? 0 : weights[i] * (pixels[at] - sky);
            }
        }
        return sum;
    }
}
