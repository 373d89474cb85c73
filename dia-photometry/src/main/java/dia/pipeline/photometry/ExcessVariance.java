package dia.pipeline.photometry;

import dia.api.Grid;
import dia.pipeline.statistics.Evidence;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * A variance that stars show beyond their errors, across a frame: a variance component (Harville 1977) that is fitted to the
 * stars near each place, by local likelihood (Tibshirani and Hastie 1987). How near is chosen by how well they predict each
 * other, and it is one value for the frame unless that is clearly worse. Immutable.
 */
final class ExcessVariance {
    /** Fewer stars cannot tell a variance from a variable. */
    static final int LEAST_STARS = 5;

    /** No star counts as further out than this, in variances, which costs a Gaussian 2% of its variance. */
    static final double BOUND = 2.5 * 2.5;

    /** A star's squared departure, and the part of it that its errors explain. */
    record Miss(double x, double y, double square, double known) {}

    private final List<Miss> misses;
    private final double typical;
    private final double least;

    /** Of the Gaussian that weighs the stars, in pixels. */
    private final double reach;

    private ExcessVariance(List<Miss> misses, double typical, double reach) {
        this.misses = misses;
        this.typical = typical;
        this.reach = reach;
        least = leastKnown(misses);
    }

    static ExcessVariance even(double variance) {
        return new ExcessVariance(List.of(), variance, Double.POSITIVE_INFINITY);
    }

    /** @param typical the variance of the whole frame */
    static ExcessVariance of(List<Miss> misses, double typical, Grid grid) {
        ExcessVariance best = even(typical);
        double loss = new ExcessVariance(misses, typical, Double.POSITIVE_INFINITY).loss() - Evidence.STRONG;
        // A Gaussian takes in the stars of 2π times its variance.
        double nearest = Math.sqrt(LEAST_STARS * (double) grid.pixels() / (2 * Math.PI * misses.size()));
        for (double reach = Math.sqrt(grid.pixels()) / 4; reach > nearest; reach /= 1.5) {
            ExcessVariance local = new ExcessVariance(misses, typical, reach);
            double own = local.loss();
            if (own < loss) {
                loss = own;
                best = local;
            }
        }
        return best;
    }

    /** The best few stars count as if they had this variance, so that none sets the result alone. */
    static double leastKnown(List<Miss> misses) {
        return misses.stream()
                .mapToDouble(Miss::known)
                .sorted()
                .skip(Math.min(2 * LEAST_STARS, misses.size() / 2))
                .findFirst()
                .orElse(0);
    }

    /** Twice the negative log of the likelihood that each star has from the others, with tails that suit the bound. */
    private double loss() {
        double sum = 0;
        for (Miss miss : misses) {
            double variance = miss.known() + fitted(miss.x(), miss.y(), 1);
            double square = miss.square() / variance;
            sum += Math.log(variance) + (square < BOUND ? square : BOUND * (1 + Math.log(square / BOUND)));
        }
        return sum;
    }

    double typical() {
        return typical;
    }

    /** @param apart the stars within this distance have no say, so that a variable does not hide itself */
    double at(double x, double y, double apart) {
        return misses.isEmpty() ? typical : fitted(x, y, apart);
    }

    /** By Fisher scoring. One more star, which has the typical variance, holds it where there are few. */
    private double fitted(double x, double y, double apart) {
        Miss[] near = new Miss[misses.size()];
        double[] shares = new double[near.length];
        int count = 0;
        for (Miss miss : misses) {
            double square = (miss.x() - x) * (miss.x() - x) + (miss.y() - y) * (miss.y() - y);
            if (square > apart * apart && square < 9 * reach * reach) {
                near[count] = miss;
                shares[count++] = Math.exp(-square / (2 * reach * reach));
            }
        }
        double variance = typical;
        for (int round = 0; round < 6; round++) {
            double norm = 1 / ((least + variance) * (least + variance));
            double sum = norm * Math.min(typical, BOUND * (least + variance));
            for (int k = 0; k < count; k++) {
                double known = near[k].known();
                double total = Math.max(least, known) + variance;
                double weight = shares[k] / (total * total);
                sum += weight * (Math.min(near[k].square(), BOUND * (known + variance)) - known);
                norm += weight;
            }
            variance = Math.max(0, sum / norm);
        }
        return variance;
    }

    /** The same map of a multiple of the variance. */
    ExcessVariance times(double factor) {
        return factor > 0
                ? new ExcessVariance(
                        misses.stream()
                                .map(one -> new Miss(one.x(), one.y(), factor * one.square(), factor * one.known()))
                                .toList(),
                        factor * typical,
                        reach)
                : even(0);
    }

    void writeTo(DataOutput out) throws IOException {
        out.writeInt(misses.size());
        for (Miss miss : misses) {
            for (double value : new double[] {miss.x(), miss.y(), miss.square(), miss.known()}) {
                out.writeDouble(value);
            }
        }
        out.writeDouble(typical);
        out.writeDouble(reach);
    }

    static ExcessVariance readFrom(DataInput in) throws IOException {
        List<Miss> misses = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            misses.add(new Miss(in.readDouble(), in.readDouble(), in.readDouble(), in.readDouble()));
        }
        return new ExcessVariance(misses, in.readDouble(), in.readDouble());
    }
}
