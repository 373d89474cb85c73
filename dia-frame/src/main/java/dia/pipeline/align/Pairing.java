package dia.pipeline.align;

import dia.pipeline.inspect.Star;
import dia.pipeline.statistics.PointIndex;
import dia.pipeline.statistics.Robust;
import dia.pipeline.wcs.PixelPosition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The bright stars that a transform brings together, and how likely chance is to have done as well. */
final class Pairing {
    private static final int TARGET_STARS = 500;
    /** The reference's list goes deeper, since noise, blends and colour reorder the stars. */
    private static final int REFERENCE_STARS = 1000;

    private static final int[] DEPTHS = {5, 20, 80};
    private static final int NEIGHBOURS = 6;
    /** A part of the overlap is judged if both frames have this many stars there. */
    private static final int JUDGED = 8;

    final Transform transform;
    final Overlap overlap;
    final List<Match> matches = new ArrayList<>();

    private final List<Star> references = new ArrayList<>();
    /** Where the target's stars fall on the reference, by rank. */
    private final List<PixelPosition> fallen = new ArrayList<>();

    private final Field referenceField;
    private final Field targetField;
    private final PointIndex index;
    /** The overlap's area in the reference's pixels. */
    private final double area;

    private final double fwhm;
    private final double precision;
    private int targets;
    /** For each match: the two stars' ranks in the overlap, and the square of their distance. */
    private final int[] targetRanks = new int[TARGET_STARS];

    private final int[] referenceRanks = new int[TARGET_STARS];
    private final double[] squares = new double[TARGET_STARS];

    Pairing(Field reference, Field target, Transform transform) {
        this.transform = transform;
        referenceField = reference;
        targetField = target;
        overlap = Overlap.of(transform, reference.grid());
        double scale = transform.jacobian().scale();
        area = Math.max(1, overlap.share() * target.grid().pixels() * scale * scale);
        for (int k = 0; k < reference.stars().size() && references.size() < REFERENCE_STARS; k++) {
            Star star = reference.stars().get(k);
            PixelPosition there = transform.toTarget(star.x(), star.y());
            if (Field.covers(target.grid(), there.x(), there.y())) {
                references.add(star);
            }
        }
        fwhm = Math.max(reference.fwhm(), scale * target.fwhm());
        precision = 0.01 * fwhm;
        double reach = Math.max(0.5 * fwhm, Math.min(1 + fwhm, 0.2 * Math.sqrt(area / (1 + references.size()))));
        index = new PointIndex(references, Star::x, Star::y, reference.grid(), reach);
        pair(reference, target, reach);
    }

    /** The brighter target stars choose first, and take the brightest star in reach unless another is much nearer. */
    private void pair(Field reference, Field target, double reach) {
        boolean[] taken = new boolean[references.size()];
        int[] near = new int[16];
        for (int k = 0; k < target.stars().size() && targets < TARGET_STARS; k++) {
            Star star = target.stars().get(k);
            PixelPosition there = transform.toReference(star.x(), star.y());
            if (!Field.covers(reference.grid(), there.x(), there.y())) {
                continue;
            }
            int best = -1;
            double least = Double.POSITIVE_INFINITY;
            for (int n = index.within(there.x(), there.y(), reach, near) - 1; n >= 0; n--) {
                double cost =
                        (square(references.get(near[n]), there) + precision * precision) * (near[n] + targets + 1);
                if (!taken[near[n]] && cost < least) {
                    least = cost;
                    best = near[n];
                }
            }
            if (best >= 0) {
                taken[best] = true;
                targetRanks[matches.size()] = targets;
                referenceRanks[matches.size()] = best;
                squares[matches.size()] = square(references.get(best), there);
                matches.add(new Match(references.get(best), star));
            }
            fallen.add(there);
            targets++;
        }
    }

    private static double square(Star star, PixelPosition position) {
        double dx = star.x() - position.x();
        double dy = star.y() - position.y();
        return dx * dx + dy * dy;
    }

    /** How many stars could have been matched. */
    int possible() {
        return Math.min(targets, references.size());
    }

    /** The share of the overlap's brighter stars that have a partner, in the frame for which it is higher. */
    double completeness() {
        int depth = Math.min(possible(), Math.max(10, Math.min(100, possible() / 2)));
        int ofTarget = 0;
        int ofReference = 0;
        for (int k = 0; k < matches.size(); k++) {
            ofTarget += targetRanks[k] < depth ? 1 : 0;
            ofReference += referenceRanks[k] < depth ? 1 : 0;
        }
        return depth == 0 ? 0 : (double) Math.max(ofTarget, ofReference) / depth;
    }

    /**
     * The share of the overlap in which both frames have stars and few of them meet, judged on a mesh. A cloud leaves one
     * frame without stars, and does not count; nor does a star that falls in the other frame's gap.
     */
    double misalignedShare() {
        int side = Math.min(6, (int) Math.sqrt(possible() / (1.5 * JUDGED)));
        if (side < 2) {
            return 0;
        }
        double[] box = {Double.MAX_VALUE, Double.MAX_VALUE, -Double.MAX_VALUE, -Double.MAX_VALUE};
        for (PixelPosition there : fallen) {
            box[0] = Math.min(box[0], there.x());
            box[1] = Math.min(box[1], there.y());
            box[2] = Math.max(box[2], there.x());
            box[3] = Math.max(box[3], there.y());
        }
        int[][] counts = new int[side * side][3];
        for (PixelPosition there : fallen) {
            counts[cell(there.x(), there.y(), box, side)][0] += referenceField.shows(there) ? 1 : 0;
        }
        for (Star star : references) {
            counts[cell(star.x(), star.y(), box, side)][1] +=
                    targetField.shows(transform.toTarget(star.x(), star.y())) ? 1 : 0;
        }
        for (int k = 0; k < matches.size(); k++) {
            PixelPosition there = fallen.get(targetRanks[k]);
            counts[cell(there.x(), there.y(), box, side)][2] += squares[k] < 0.25 * fwhm * fwhm ? 1 : 0;
        }
        return failedShare(counts);
    }

    /** A cell is held to the better ones, since false detections lower the rate of matches everywhere. */
    private static double failedShare(int[][] counts) {
        double[] rates = new double[counts.length];
        int judged = 0;
        for (int[] count : counts) {
            int stars = Math.min(count[0], count[1]);
            if (stars >= JUDGED) {
                rates[judged++] = (double) count[2] / stars;
            }
        }
        double usual = Robust.quantile(rates, judged, 0.8);
        int failed = 0;
        for (int k = 0; k < judged; k++) {
            failed += rates[k] < 0.35 * usual * usual ? 1 : 0;
        }
        return failed == 0 ? 0 : (double) failed / judged;
    }

    private static int cell(double x, double y, double[] box, int side) {
        int column = (int) (side * (x - box[0]) / (box[2] - box[0]));
        int row = (int) (side * (y - box[1]) / (box[3] - box[1]));
        return Math.max(0, Math.min(side - 1, row)) * side + Math.max(0, Math.min(side - 1, column));
    }

    /** The median distance between partners, in the reference's pixels. */
    double medianDistance() {
        return Math.sqrt(Robust.median(squares, matches.size()));
    }

    /** The median flux in the target over that in the reference, of the clean stars if there are any. */
    double fluxRatio() {
        double[] ratios = new double[matches.size()];
        int count = 0;
        for (int pass = 0; pass < 2 && count == 0; pass++) {
            for (int k = 0; k < matches.size() && count < 100; k++) {
                Match match = matches.get(k);
                ratios[count] = match.target().flux() / match.reference().flux();
                count += pass == 1
                                || (match.target().isClean()
                                        && match.reference().isClean())
                        ? 1
                        : 0;
            }
        }
        return Robust.median(ratios, count);
    }

    /**
     * The logarithm of the probability that unrelated fields match as closely, under one transform.
     *
     * @param fitted how many stars' worth of agreement the transform's free parameters could have bought
     */
    double logChance(int fitted) {
        double[] chances = chances();
        double best = 0;
        for (int depth : DEPTHS) {
            int count = 0;
            while (count < chances.length && targetRanks[count] < depth) {
                count++;
            }
            double[] sorted = Arrays.copyOf(chances, count);
            Arrays.sort(sorted);
            int tried = Math.min(depth, targets) - fitted;
            double logWays = 0;
            for (int k = 1; k + fitted <= count; k++) {
                logWays += Math.log((tried - k + 1.0) / k);
                best = Math.min(best, logWays + k * Math.log(sorted[k + fitted - 1]) + Math.log(tried));
            }
        }
        return best;
    }

    /** For each match, the chance that so bright a star lies so near, given how the stars crowd there. */
    private double[] chances() {
        int count = 0;
        while (count < matches.size() && targetRanks[count] < DEPTHS[DEPTHS.length - 1]) {
            count++;
        }
        double[] chances = new double[count];
        double ratio = fluxRatio();
        double around = Math.sqrt(NEIGHBOURS * area / (Math.PI * references.size()));
        int[] near = new int[references.size()];
        for (int k = 0; k < count; k++) {
            Match match = matches.get(k);
            int crowd = index.within(match.reference().x(), match.reference().y(), around, near) - 1;
            int rivals = Math.min(references.size(), 2 * Math.max(targetRanks[k], referenceRanks[k]) + 3);
            // The partner was the best by rank and distance together, of all the ranks that might have served.
            double choice = 1 + Math.log(Math.max(1, references.size() / (2.0 * targetRanks[k] + 3)));
            double density = choice * rivals / area * Math.max(1, (double) crowd / NEIGHBOURS);
            boolean asBright =
                    Math.abs(Math.log(match.target().flux() / match.reference().flux() / ratio)) < 0.2;
            chances[k] = Math.min(1, Math.PI * (squares[k] + precision * precision) * density * (asBright ? 0.5 : 1));
        }
        return chances;
    }
}
