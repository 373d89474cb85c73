package dia.pipeline.periods;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Box least squares (Kovács, Zucker and Mazeh 2002) on the periods of one series. The widths follow Kepler's third law,
 * and the step in frequency follows the narrowest of them (Ofir 2014). Immutable.
 */
final class BoxSearch {
    /** The share of a one-day orbit that a central transit of the Sun takes. */
    private static final double SOLAR_SHARE = 0.0756;

    /** The narrowest box is this share of the Sun's, as for an M dwarf. The widest is eight times the narrowest. */
    private static final double NARROWEST = 0.4;

    /** In bins, of which the narrowest box has two. */
    private static final int WIDEST = 16;

    /** Whatever the period, a box of a tenth of it is tried, and none of over a third. */
    private static final double COARSEST = 0.1;

    /** A long series gives up its narrowest boxes to stay within so many periods. */
    private static final int MOST_PERIODS = 1 << 18;

    private static final int ALIASES = 5;

    /** A peak is refined at so many frequencies on either side, over two steps of the grid. */
    private static final int FINE_STEPS = 20;

    /** Refining tries boxes between those of the grid. In simulated noise, it raises false alarms by up to this factor. */
    private static final int REFINED = 12;

    private final double span;
    private final double lowest;
    private final double highest;
    private final int epochs;
    private double widening = 1;
    private int periods;
    private double boxes;

    BoxSearch(Epochs series, PeriodRange range) {
        span = series.span();
        epochs = series.count();
        lowest = 1 / range.longestTransit();
        highest = 1 / range.shortestTransit();
        count();
        while (periods > MOST_PERIODS && narrowest(lowest) < COARSEST) {
            widening *= 1.25;
            count();
        }
    }

    private void count() {
        periods = 0;
        boxes = 0;
        for (double frequency = lowest; frequency <= highest; frequency += step(frequency)) {
            periods++;
            int bins = bins(frequency);
            for (int width = 2; width <= Math.min(WIDEST, bins / 3); width = wider(width)) {
                boxes += bins;
            }
        }
    }

    /** As a share of the period. A box that would hold too few epochs to be a dip is not tried. */
    private double narrowest(double frequency) {
        double physical = NARROWEST * SOLAR_SHARE * Math.cbrt(frequency * frequency);
        return Math.min(COARSEST, widening * Math.max(physical, (double) Curve.FEWEST_IN_DIP / epochs));
    }

    private double step(double frequency) {
        return narrowest(frequency) / span;
    }

    private int bins(double frequency) {
        return (int) Math.ceil(2 / narrowest(frequency));
    }

    private static int wider(int width) {
        return width + Integer.highestOneBit(width) / 2;
    }

    int periods() {
        return periods;
    }

    /** How many boxes are tried, in effect. */
    double trials() {
        return REFINED * boxes;
    }

    /** The work of one star's scan, in steps of about a nanosecond. */
    double cost() {
        return boxes + 2.0 * periods * epochs;
    }

    /** The best boxes on the grid, at separate periods, best first. The values have a weighted mean of zero. */
    List<Dip> scan(Curve curve, double[] values) {
        Folding folding = new Folding(curve, values);
        Peaks peaks = new Peaks(ALIASES);
        for (double frequency = lowest; frequency <= highest; ) {
            double share = narrowest(frequency);
            double power = folding.best(frequency, (int) Math.ceil(2 / share), peaks.floor());
            peaks.offer(frequency, power, 3 * share / span);
            frequency += share / span;
        }
        List<Dip> dips = new ArrayList<>();
        for (double frequency : peaks.frequencies()) {
            dips.add(folding.dip(frequency));
        }
        dips.sort(Comparator.comparingDouble(Dip::power).reversed());
        return dips;
    }

    /** The best box near one of the grid. Of periods that put the same epochs in it, the middle one is taken. */
    Optional<Dip> refine(Curve curve, double[] values, Dip coarse) {
        double frequency = 1 / coarse.period();
        double reach = 2 * Math.max(step(frequency), coarse.duration() * frequency / (2 * span));
        // The period is varied about the dip in the midst of those observed, which then stays in place.
        double pivot = Curve.mean(curve.time, coarse.inside(curve));
        double middle = Double.isNaN(pivot) ? coarse.middle() : pivot - coarse.offset(pivot);
        List<Dip> best = new ArrayList<>();
        for (int i = -FINE_STEPS; i <= FINE_STEPS; i++) {
            double tried = frequency + reach * i / FINE_STEPS;
            Optional<Dip> dip = tried < lowest
                    ? Optional.empty()
                    : Runs.folded(curve, values, new Dip(1 / tried, middle, coarse.duration(), 0));
            if (dip.isPresent()) {
                double gain =
                        best.isEmpty() ? 1 : dip.get().power() - best.get(0).power();
                if (gain > 1e-9) {
                    best.clear();
                }
                if (gain > -1e-9) {
                    best.add(dip.get());
                }
            }
        }
        return best.isEmpty() ? Optional.empty() : Optional.of(best.get(best.size() / 2));
    }

    /** Whether two boxes drift apart by more than a quarter of a cycle over the series. */
    boolean differ(Dip one, Dip other) {
        return Math.abs(1 / one.period() - 1 / other.period()) * span > 0.25;
    }

    /** One star's light curve in bins of phase. */
    private final class Folding {
        private final double[] time;
        private final double[] weight;
        private final double[] weighted;
        private final double[] weights = new double[bins(lowest) + WIDEST + 2];
        private final double[] sums = new double[weights.length];
        private int bestStart;
        private int bestWidth;

        Folding(Curve curve, double[] values) {
            double total = Arrays.stream(curve.weight).sum();
            double norm = Math.sqrt(total * curve.chiSquare(values));
            time = Arrays.stream(curve.time).map(t -> t + span).toArray();
            weight = Arrays.stream(curve.weight).map(w -> w / total).toArray();
            weighted = new double[curve.size];
            Arrays.setAll(weighted, i -> curve.weight[i] * values[i] / norm);
        }

        /** The power of the best box, or {@code floor} if none exceeds that. */
        double best(double frequency, int bins, double floor) {
            fold(frequency, bins);
            double best = floor;
            for (int width = 2; width <= Math.min(WIDEST, bins / 3); width = wider(width)) {
                for (int start = 0; start < bins; start++) {
                    double sum = sums[start + width] - sums[start];
                    double share = weights[start + width] - weights[start];
                    // The sign is in the product because a branch on it would be taken at random.
                    if (-sum * Math.abs(sum) > best * share * (1 - share) + 1e-12) {
                        best = sum * sum / (share * (1 - share));
                        bestStart = start;
                        bestWidth = width;
                    }
                }
            }
            return best;
        }

        /** Leaves running sums over the bins, and on into the next cycle. */
        private void fold(double frequency, int bins) {
            Arrays.fill(weights, 0, bins + 1, 0);
            Arrays.fill(sums, 0, bins + 1, 0);
            // The phase is the low 32 bits of a fixed-point number of cycles.
            double scaled = frequency * 0x1p32;
            for (int i = 0; i < time.length; i++) {
                int bin = 1 + (int) ((((long) (time[i] * scaled) & 0xFFFFFFFFL) * bins) >>> 32);
                weights[bin] += weight[i];
                sums[bin] += weighted[i];
            }
            double weightSoFar = 0;
            double sumSoFar = 0;
            for (int bin = 1; bin <= bins; bin++) {
                weightSoFar += weights[bin];
                sumSoFar += sums[bin];
                weights[bin] = weightSoFar;
                sums[bin] = sumSoFar;
            }
            for (int bin = 1; bin <= WIDEST; bin++) {
                weights[bins + bin] = weightSoFar + weights[bin];
                sums[bins + bin] = sumSoFar + sums[bin];
            }
        }

        Dip dip(double frequency) {
            int bins = bins(frequency);
            double power = best(frequency, bins, 0);
            double bin = 1 / (frequency * bins);
            return new Dip(1 / frequency, (bestStart + bestWidth / 2.0) * bin - span, bestWidth * bin, power);
        }
    }
}
