package dia.pipeline.relative;

import dia.pipeline.statistics.Robust;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Comparison stars, and the change that they share at each epoch. Each star's level and each epoch's change are fitted in
 * turn, so that stars may be missing from some epochs (Honeycutt 1992, PASP 104, 435). A star weighs by its errors and by
 * its scatter about the others (Broeg et al. 2005, AN 326, 134). Immutable.
 *
 * <p>The kernel has already taken out the transparency, so what is shared is mostly less than its own noise. Stars that
 * are chosen automatically therefore correct a source only by the part of their change that is real: its Wiener estimate.
 */
public final class ComparisonEnsemble {
    /** With fewer, there is no telling which one varies. */
    private static final int FEWEST = 3;

    private static final int ROUNDS = 8;

    /** One point that is off by so many standard deviations is a fault of that star's. */
    private static final double CLIP = 5;

    /** A star is a variable if its χ² is above twice the typical star's, and by so many standard deviations. */
    private static final double VARIABLE = 4;

    private final boolean automatic;
    private final int epochs;

    /** Each star over its level. */
    private final FluxSeries[] stars;

    private final double[] excess;
    private final boolean[] steady;
    private final double[][] weights;

    /** For each epoch, the sum of the weights, and of the weighted fluxes. */
    private final double[] total;

    private final double[] sum;

    private ComparisonEnsemble(List<FluxSeries> given, int epochs, boolean automatic) {
        if (given.stream().anyMatch(star -> star.size() != epochs)) {
            throw new IllegalArgumentException("a comparison star does not have " + epochs + " epochs");
        }
        this.automatic = automatic;
        this.epochs = epochs;
        stars = new FluxSeries[given.size()];
        excess = new double[stars.length];
        steady = new boolean[stars.length];
        weights = new double[stars.length][epochs];
        total = new double[epochs];
        sum = new double[epochs];
        for (int star = 0; star < stars.length; star++) {
            double level = given.get(star).level();
            stars[star] = given.get(star).over(epoch -> level);
            steady[star] = stars[star].count() >= (automatic ? Math.max(2, epochs / 2) : 1);
        }
        // The median starts it, since the star with the smallest errors may well be the one that varies.
        for (int epoch = 0; epoch < epochs; epoch++) {
            int now = epoch;
            sum[epoch] = Robust.median(
                    members().mapToDouble(star -> stars[star].flux()[now]).toArray());
        }
        for (int round = 0; round < ROUNDS; round++) {
            refit(round == 0);
        }
    }

    /** Stars that the user chose. All of them count, and a source is divided by their weighted mean. */
    public static ComparisonEnsemble of(List<FluxSeries> stars, int epochs) {
        return new ComparisonEnsemble(stars, epochs, false);
    }

    /** The steady ones among some candidates, which need a flux in half of the epochs. */
    public static ComparisonEnsemble among(List<FluxSeries> candidates, int epochs) {
        return new ComparisonEnsemble(candidates, epochs, true);
    }

    private IntStream members() {
        return IntStream.range(0, stars.length).filter(star -> steady[star]);
    }

    /** What all but one star give at an epoch; NaN if there are no others. */
    private double mean(int epoch, int without) {
        double own = without < 0 ? 0 : weights[without][epoch];
        return (sum[epoch] - (own == 0 ? 0 : own * stars[without].flux()[epoch])) * variance(epoch, without);
    }

    private double variance(int epoch, int without) {
        double others = total[epoch] - (without < 0 ? 0 : weights[without][epoch]);
        return others > 1e-9 * total[epoch] ? 1 / others : Double.NaN;
    }

    private void refit(boolean first) {
        double[][] common = new double[stars.length][];
        double[][] noise = new double[stars.length][];
        for (int star : members().toArray()) {
            common[star] = IntStream.range(0, epochs)
                    .mapToDouble(epoch -> first ? sum[epoch] : mean(epoch, star))
                    .toArray();
            noise[star] = IntStream.range(0, epochs)
                    .mapToDouble(epoch -> first ? 0 : variance(epoch, star))
                    .toArray();
        }
        double[] chiSquared = new double[stars.length];
        Arrays.fill(chiSquared, Double.NaN);
        boolean outvoting = members().count() >= FEWEST;
        for (int star : members().toArray()) {
            chiSquared[star] = refit(star, common[star], noise[star], outvoting);
        }
        double typical = Math.max(1, Robust.median(chiSquared));
        Arrays.fill(total, 0);
        Arrays.fill(sum, 0);
        for (int star = 0; star < stars.length; star++) {
            double limit = typical * Math.max(2, 1 + VARIABLE * Math.sqrt(2.0 / stars[star].count()));
            steady[star] &= !(automatic && !first && chiSquared[star] > limit);
            for (int epoch = 0; epoch < epochs; epoch++) {
                weights[star][epoch] = steady[star] ? weights[star][epoch] : 0;
                total[epoch] += weights[star][epoch];
                sum[epoch] += weights[star][epoch] == 0
                        ? 0
                        : weights[star][epoch] * stars[star].flux()[epoch];
            }
        }
    }

    /** Finds a star's level, scatter and weights from what the others give, and returns its χ² for a degree of freedom. */
    private double refit(int star, double[] common, double[] noise, boolean outvoting) {
        FluxSeries own = stars[star];
        int[] shared = IntStream.range(0, epochs)
                .filter(epoch -> own.has(epoch) && common[epoch] > 0)
                .toArray();
        IntToDoubleFunction known = epoch -> own.error()[epoch] * own.error()[epoch] + noise[epoch];
        double median = Robust.median(Arrays.stream(shared)
                .mapToDouble(epoch -> own.flux()[epoch] / common[epoch])
                .toArray());
        double[] pulls = new double[epochs];
        Arrays.stream(shared)
                .forEach(epoch -> pulls[epoch] =
                        Math.abs(own.flux()[epoch] - median * common[epoch]) / Math.sqrt(known.applyAsDouble(epoch)));
        double typical = Robust.SIGMA_PER_MAD
                * Robust.median(
                        Arrays.stream(shared).mapToDouble(epoch -> pulls[epoch]).toArray());
        IntPredicate wild = epoch -> outvoting && pulls[epoch] > CLIP * Math.max(1, typical);
        // A cosmic ray or two is forgiven, and an eclipse is not.
        boolean forgiven = Arrays.stream(shared).filter(wild).count() <= 1 + shared.length / 50;
        int[] kept = Arrays.stream(shared)
                .filter(epoch -> !forgiven || !wild.test(epoch))
                .toArray();
        double weight = Arrays.stream(kept)
                .mapToDouble(epoch -> 1 / known.applyAsDouble(epoch))
                .sum();
        double level = kept.length == 0
                ? 1
                : Arrays.stream(kept)
                                .mapToDouble(epoch -> own.flux()[epoch] / common[epoch] / known.applyAsDouble(epoch))
                                .sum()
                        / weight;
        double chiSquared = Arrays.stream(kept)
                        .mapToDouble(epoch ->
                                Math.pow(own.flux()[epoch] - level * common[epoch], 2) / known.applyAsDouble(epoch))
                        .sum()
                / Math.max(1, kept.length - 1);
        excess[star] = kept.length < 2 ? 0 : Math.max(0, (chiSquared - 1) * kept.length / weight);
        // Half a step, or two stars would trade levels for ever.
        stars[star] = own.over(epoch -> Math.sqrt(level));
        for (int epoch = 0; epoch < epochs; epoch++) {
            double error = stars[star].error()[epoch];
            weights[star][epoch] = own.has(epoch) && !wild.test(epoch) ? 1 / (error * error + excess[star]) : 0;
        }
        return chiSquared;
    }

    /** A star's share of the ensemble, on average over the epochs; 0 for one that is left out. */
    public double weight(int star) {
        double all = Arrays.stream(total).sum();
        return all > 0 ? Arrays.stream(weights[star]).sum() / all : 0;
    }

    /** The root mean square of a star about the others, as a share of its flux; NaN if there are none. */
    public double scatter(int star) {
        return Math.sqrt(IntStream.range(0, epochs)
                .mapToDouble(epoch -> Math.pow(stars[star].flux()[epoch] - mean(epoch, star), 2))
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN));
    }

    /**
     * A source over the comparison stars, with a median of one. It is NaN throughout for a source that is mostly not there,
     * and at an epoch at which none of the user's stars has a flux.
     *
     * @param itself the source's place among the stars, so that it is left out; −1 if it is not one of them
     */
    public FluxSeries normalise(FluxSeries source, int itself) {
        double[] flux = new double[epochs];
        double[] error = new double[epochs];
        boolean trusted = !automatic || members().filter(star -> star != itself).count() >= FEWEST;
        double real = automatic ? sharedVariance(itself) : 0;
        for (int epoch = 0; epoch < epochs; epoch++) {
            double change = mean(epoch, itself) - 1;
            double variance = variance(epoch, itself);
            if (automatic) {
                // One frame far off is believed, however quiet the rest are.
                double gain = Math.max(real / (real + variance), 1 - CLIP * CLIP * variance / (change * change));
                change = trusted && gain > 0 ? gain * change : 0;
                variance = trusted && gain > 0 ? gain * variance : 0;
            }
            flux[epoch] = source.flux()[epoch] / (1 + change);
            error[epoch] =
                    Math.sqrt(Math.pow(source.error()[epoch], 2) + variance * flux[epoch] * flux[epoch]) / (1 + change);
        }
        FluxSeries corrected = new FluxSeries(flux, error);
        double level = corrected.level();
        return corrected.over(epoch -> level);
    }

    /** The variance of the stars' common change, beyond what their noise gives and a standard deviation more. */
    private double sharedVariance(int without) {
        double chiSquared = 0;
        double weight = 0;
        int count = 0;
        for (int epoch = 0; epoch < epochs; epoch++) {
            double variance = variance(epoch, without);
            if (variance > 0) {
                chiSquared += Math.pow(mean(epoch, without) - 1, 2) / variance;
                weight += 1 / variance;
                count++;
            }
        }
        return count == 0 ? 0 : Math.max(0, (chiSquared - count - Math.sqrt(2.0 * count)) / weight);
    }
}
