package dia.pipeline.periods;

import dia.pipeline.statistics.Selection;
import java.util.Arrays;
import java.util.Optional;

/** A light curve in order of time or of phase, in which a dip is a run of successive epochs. */
final class Runs {
    /** A single dip has this many epochs before it and after it; without them it is a step. */
    private static final int SHOULDER = 2;

    /** A transit may fill most of a night. */
    private static final double LONGEST_SINGLE = 0.75;

    private final double[] position;
    private final double[] weights;
    private final double[] sums;
    private final double chiSquare;
    private final int size;
    private final double period;

    /** @param values with a weighted mean of zero */
    private Runs(Curve curve, double[] values, double[] positions, double period) {
        this.period = period;
        size = curve.size;
        int[] order = Selection.ascendingOrder(positions, size);
        position = new double[size];
        weights = new double[size + 1];
        sums = new double[size + 1];
        for (int i = 0; i < size; i++) {
            position[i] = positions[order[i]];
            weights[i + 1] = weights[i] + curve.weight[order[i]];
            sums[i + 1] = sums[i] + curve.weight[order[i]] * values[order[i]];
        }
        chiSquare = curve.chiSquare(values);
    }

    /** The best dip that happens once. */
    static Optional<Dip> single(Curve curve, double[] values) {
        Runs runs = new Runs(curve, values, curve.time, Double.POSITIVE_INFINITY);
        int longest = (int) (LONGEST_SINGLE * curve.size);
        double best = 0;
        int from = 0;
        int to = 0;
        for (int length = Curve.FEWEST_IN_DIP; length <= longest; length = longer(length)) {
            for (int start = SHOULDER; start + length <= curve.size - SHOULDER; start++) {
                double power = runs.power(start, start + length);
                if (power > best) {
                    best = power;
                    from = start;
                    to = start + length;
                }
            }
        }
        return best > 0 ? runs.settle(from, to, SHOULDER, 0) : Optional.empty();
    }

    /** How many single dips are tried. */
    static double singleTrials(int epochs) {
        double trials = 1;
        for (int length = Curve.FEWEST_IN_DIP; length <= LONGEST_SINGLE * epochs; length = longer(length)) {
            trials += Math.max(0, epochs - 2 * SHOULDER - length + 1);
        }
        return trials;
    }

    private static int longer(int length) {
        return length + 1 + length / 8;
    }

    /** The best box of a given period near a trial one, with its edges free. */
    static Optional<Dip> folded(Curve curve, double[] values, Dip trial) {
        Runs runs = new Runs(
                curve, values, Arrays.stream(curve.time).map(trial::offset).toArray(), trial.period());
        int from = 0;
        while (from < runs.size && runs.position[from] < -trial.duration() / 2) {
            from++;
        }
        int to = from;
        while (to < runs.size && runs.position[to] <= trial.duration() / 2) {
            to++;
        }
        return runs.settle(from, to, 0, trial.middle());
    }

    private double power(int from, int to) {
        double sum = sums[to] - sums[from];
        double weight = weights[to] - weights[from];
        boolean allowed = sum < 0
                && to - from >= Curve.FEWEST_IN_DIP
                && to - from <= LONGEST_SINGLE * size
                && position[to - 1] - position[from] <= period / 3;
        return allowed ? sum * sum / (weight * (1 - weight / weights[size]) * chiSquare) : 0;
    }

    /** Moves each end of a run in turn to its best place. */
    private Optional<Dip> settle(int start, int end, int shoulder, double origin) {
        int from = start;
        int to = end;
        double best = power(from, to);
        for (int pass = 0; pass < 2; pass++) {
            for (int i = shoulder; i < to; i++) {
                if (power(i, to) > best) {
                    from = i;
                    best = power(from, to);
                }
            }
            for (int i = from + 1; i <= size - shoulder; i++) {
                if (power(from, i) > best) {
                    to = i;
                    best = power(from, to);
                }
            }
        }
        if (!(best > 0)) {
            return Optional.empty();
        }
        // An edge lies midway to the next epoch outside, unless that is across a gap.
        double spacing = (position[to - 1] - position[from]) / (to - from - 1);
        double ingress = position[from] - (from > 0 ? Math.min(spacing, (position[from] - position[from - 1]) / 2) : 0);
        double egress = position[to - 1] + (to < size ? Math.min(spacing, (position[to] - position[to - 1]) / 2) : 0);
        return Optional.of(new Dip(period, origin + (ingress + egress) / 2, egress - ingress, best));
    }
}
