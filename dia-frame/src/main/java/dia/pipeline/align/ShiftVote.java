package dia.pipeline.align;

import dia.pipeline.inspect.Star;
import dia.pipeline.statistics.Selection;
import dia.pipeline.wcs.PixelPosition;
import java.util.ArrayList;
import java.util.List;

/** Finds the shifts that complete a transform: those on which the most pairs of bright stars agree. */
final class ShiftVote {
    static final int STARS = 40;
    private static final int PROPOSALS = 3;

    private ShiftVote() {}

    /** The best first. Pairs of bright stars count for more, which settles the ties of a field with few stars. */
    static List<Transform> propose(Field reference, Field target, Transform start) {
        List<Star> references = reference.brightest(STARS);
        List<Star> targets = target.brightest(STARS);
        int count = references.size() * targets.size();
        double[] xs = new double[count];
        double[] ys = new double[count];
        double[] weights = new double[count];
        for (int t = 0, k = 0; t < targets.size(); t++) {
            PixelPosition there =
                    start.toReference(targets.get(t).x(), targets.get(t).y());
            for (int r = 0; r < references.size(); r++, k++) {
                xs[k] = references.get(r).x() - there.x();
                ys[k] = references.get(r).y() - there.y();
                weights[k] = 1 + 1.0 / (2 + r + t);
            }
        }
        double reach = 1 + 0.5 * Math.max(reference.fwhm(), start.jacobian().scale() * target.fwhm());
        int[] order = Selection.ascendingOrder(xs, count);
        double[] votes = weights.clone();
        for (int a = 0; a < count; a++) {
            tally(order, a, xs, ys, reach, weights, votes);
        }
        List<Transform> proposals = new ArrayList<>();
        while (proposals.size() < PROPOSALS && count > 0) {
            int best = 0;
            for (int k = 0; k < count; k++) {
                best = votes[k] > votes[best] ? k : best;
            }
            // A lone pair is a proposal only when there is nothing else; in a rich field three agree by chance.
            if (votes[best] < (count > 400 ? 3 : proposals.isEmpty() ? 1 : 2)) {
                break;
            }
            proposals.add(start.plus(new double[] {xs[best]}, new double[] {ys[best]}));
            for (int k = 0; k < count; k++) {
                votes[k] = Math.abs(xs[k] - xs[best]) + Math.abs(ys[k] - ys[best]) < 4 * reach ? 0 : votes[k];
            }
        }
        return proposals;
    }

    private static void tally(
            int[] order, int from, double[] xs, double[] ys, double reach, double[] weights, double[] votes) {
        int a = order[from];
        for (int next = from + 1; next < order.length && xs[order[next]] - xs[a] < reach; next++) {
            int b = order[next];
            if (Math.abs(ys[b] - ys[a]) < reach) {
                votes[a] += weights[b];
                votes[b] += weights[a];
            }
        }
    }
}
