package dia.hotpants;

import java.util.List;
import java.util.function.IntPredicate;

/**
 * The figures of one region's header cards.
 *
 * @param boxes the boxes' measure of quality, with the inputs' own noise
 * @param finalBoxes their mean of (difference/noise)²
 * @param good the pixels with no flag
 * @param suspect those that are flagged but usable
 */
record Quality(Spread boxes, Spread finalBoxes, Pixels good, Pixels suspect) {
    /**
     * @param difference its clipped mean and scatter
     * @param noise the clipped mean of the noise map
     * @param chiSquared the mean of (difference/noise)², with no clipping
     */
    record Pixels(int count, Spread difference, double noise, double chiSquared) {
        private double excess() {
            return difference.scatter() / noise;
        }
    }

    static Quality of(Pair pair, Planes planes, Box region, List<Residual> used, Settings.Rejection rejection) {
        float[] stated = new float[used.size()];
        float[] last = new float[used.size()];
        int inside = 0;
        for (int i = 0; i < stated.length; i++) {
            stated[i] = used.get(i).statedMerit(rejection.merit(), pair);
            Box box = used.get(i).box().and(region);
            if (!box.isEmpty()) {
                last[inside++] = (float) pixels(planes, box, bits -> (bits & Bits.BAD_OUTPUT) == 0, 0)
                        .chiSquared();
            }
        }
        return new Quality(
                Spread.clipped(stated, rejection.clip()),
                Spread.clipped(last, inside, rejection.clip()),
                pixels(planes, region, bits -> bits == 0, rejection.clip()),
                pixels(planes, region, Bits::isSuspect, rejection.clip()));
    }

    /** A clipping level of 0 asks for the count and χ² alone. */
    private static Pixels pixels(Planes planes, Box box, IntPredicate wanted, double clip) {
        float[] differences = new float[box.grid().pixels()];
        float[] noises = new float[differences.length];
        double chiSquared = 0;
        int count = 0;
        for (int y = box.y0(); y < box.y1(); y++) {
            for (int i = planes.index(box.x0(), y); i < planes.index(box.x1(), y); i++) {
                if (wanted.test(planes.mask[i])) {
                    double normalised = planes.noise[i] > 0 ? planes.difference[i] / planes.noise[i] : 0;
                    chiSquared += normalised * normalised;
                    differences[count] = planes.difference[i];
                    noises[count++] = planes.noise[i];
                }
            }
        }
        int clipped = clip > 0 ? count : 0;
        return new Pixels(
                count,
                Spread.clipped(differences, clipped, clip),
                Spread.clipped(noises, clipped, clip).centre(),
                chiSquared / Math.max(1, count));
    }

    /** How much more the suspect pixels scatter than the good ones, for their noise; 1 if either kind is missing. */
    double suspectExcess() {
        double ratio = suspect.excess() / good.excess();
        return ratio > 0 && Double.isFinite(ratio) ? ratio : 1;
    }
}
