package dia.pipeline.relative;

import dia.pipeline.statistics.LeastSquares;
import dia.pipeline.statistics.Robust;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A linear fit of a light curve to the conditions and to some dips. Immutable. */
final class TrendFit {
    /** A dip has at least so many points, or it is an outlier, */
    private static final int FEWEST = 3;

    /** and leaves this share of them outside it, to give the level. */
    private static final double OUTSIDE = 0.2;

    /** The lengths that are tried differ by this factor, and the places by this share of the length. */
    private static final double LONGER = 1.25;

    private static final double STEP = 0.125;

    /**
     * One epoch.
     *
     * @param conditions 1, and then each regressor
     */
    record Point(double time, double flux, double weight, double[] conditions) {}

    private final List<Point> points;
    private final List<Dip> dips;
    private final double[] times;
    private final double[][] terms;
    private final double[] residuals;
    private final LeastSquares.Fit fit;

    private TrendFit(List<Point> points, List<Dip> dips, double[][] terms, LeastSquares.Fit fit) {
        this.points = points;
        this.dips = dips;
        this.terms = terms;
        this.fit = fit;
        times = points.stream().mapToDouble(Point::time).toArray();
        residuals = IntStream.range(0, times.length)
                .mapToDouble(k -> points.get(k).flux() - fit.at(terms[k]))
                .toArray();
    }

    /** @param points in the order of time */
    static Optional<TrendFit> of(List<Point> points, List<Dip> dips) {
        int conditions = points.get(0).conditions().length;
        LeastSquares equations = new LeastSquares(conditions + dips.size());
        double[][] terms = new double[points.size()][];
        for (int k = 0; k < terms.length; k++) {
            Point point = points.get(k);
            terms[k] = Arrays.copyOf(point.conditions(), conditions + dips.size());
            for (int dip = 0; dip < dips.size(); dip++) {
                terms[k][conditions + dip] = dips.get(dip).at(point.time());
            }
            equations.add(terms[k], point.flux(), point.weight());
        }
        // No condition changes a flux by its whole size. That settles regressors that move in step, as x and y of a
        // drift do.
        for (int term = 1; term < conditions; term++) {
            equations.damp(term, 1);
        }
        return equations.solve().map(fit -> new TrendFit(points, dips, terms, fit));
    }

    List<Dip> dips() {
        return dips;
    }

    /** The flux outside any dip, under these conditions. */
    double trend(double[] conditions) {
        return fit.at(Arrays.copyOf(conditions, conditions.length + dips.size()));
    }

    /** Each point's residual, in its errors. */
    double[] pulls() {
        return IntStream.range(0, times.length)
                .mapToDouble(k -> residuals[k] * Math.sqrt(points.get(k).weight()))
                .toArray();
    }

    double chiSquared() {
        return Arrays.stream(pulls()).map(pull -> pull * pull).sum();
    }

    /** The dip that, fitted together with all the rest, would lower χ² most. */
    Optional<Dip> bestDip() {
        double span = times[times.length - 1] - times[0];
        double cadence = Robust.median(IntStream.range(1, times.length)
                .mapToDouble(k -> times[k] - times[k - 1])
                .filter(gap -> gap > 0)
                .toArray());
        Optional<Dip> best = Optional.empty();
        double most = 0;
        for (double length = FEWEST * cadence; length < span; length *= LONGER) {
            double last = Double.NEGATIVE_INFINITY;
            for (double middle : times) {
                if (middle - last >= STEP * length) {
                    last = middle;
                    for (Dip dip : Dip.shapes(middle - length / 2, middle + length / 2)) {
                        double gain = gain(dip);
                        if (gain > most) {
                            most = gain;
                            best = Optional.of(dip);
                        }
                    }
                }
            }
        }
        return best.map(this::refined);
    }

    private Dip refined(Dip rough) {
        Dip dip = rough;
        double step = STEP;
        for (int move = 0; move < 100 && step > 0.002; move++) {
            Dip next = dip.neighbours(step).stream()
                    .max(Comparator.comparingDouble(this::gain))
                    .orElseThrow();
            if (gain(next) > gain(dip)) {
                dip = next;
            } else {
                step /= 2;
            }
        }
        return dip;
    }

    /** Only the part of a dip that the other terms cannot mimic counts, so no new fit is needed. */
    private double gain(Dip dip) {
        int found = Arrays.binarySearch(times, dip.start());
        int first = found < 0 ? -found - 1 : found;
        double[] overlap = new double[terms[0].length];
        double projection = 0;
        double norm = 0;
        int count = 0;
        for (int k = first; k < times.length && times[k] < dip.end(); k++, count++) {
            double shape = dip.at(times[k]);
            double weighted = points.get(k).weight() * shape;
            projection += weighted * residuals[k];
            norm += weighted * shape;
            for (int term = 0; term < overlap.length; term++) {
                overlap[term] += weighted * terms[k][term];
            }
        }
        double own = norm - fit.varianceAt(overlap);
        return count >= FEWEST && count <= (1 - OUTSIDE) * times.length && own > 1e-6 * norm
                ? projection * projection / own
                : 0;
    }
}
