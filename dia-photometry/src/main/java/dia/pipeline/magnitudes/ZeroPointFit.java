package dia.pipeline.magnitudes;

import dia.pipeline.statistics.Robust;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The line that stars' own zero points follow in their colours. It starts from medians, drops the stars that disagree, and
 * weighs the rest by their errors and a common scatter, at which χ² is its expected value (Paule and Mandel 1982). The
 * slope is freed of the bias that the colours' errors give it (Akritas and Bershady 1996, ApJ 470, 706). Immutable.
 */
public final class ZeroPointFit {
    /** In standard deviations. It costs one good star in two thousand. */
    private static final double CLIP = 3.5;

    /** The best surveys are uniform to this many magnitudes (Tonry et al. 2018), so no star counts for more. */
    private static final double LEAST_SCATTER = 0.005;

    /** A slope from fewer stars cannot be told from one star's fault. */
    private static final int FEWEST_FOR_COLOUR = 8;

    /** Colours that spread by less than this many magnitudes may be all noise, where their errors are not known. */
    private static final double LEAST_COLOUR_SPREAD = 0.05;

    private static final int ITERATIONS = 8;

    /**
     * What one star says.
     *
     * @param zeroPoint its catalogue magnitude plus 2.5 log of its flux
     * @param colour NaN if it has none
     * @param covariance of the zero point's error with the colour's
     */
    public record Sample(double zeroPoint, double error, double colour, double colourVariance, double covariance) {}

    private final List<Sample> samples;
    private final boolean[] used;
    private final double pivot;
    private final double colourSpread;
    private final boolean coloured;
    private double value;
    private double error = Double.NaN;
    private double slope;
    private double slopeError = Double.NaN;
    private double excess;

    /** @param samples at least one */
    public ZeroPointFit(List<Sample> samples) {
        this.samples = List.copyOf(samples);
        used = new boolean[samples.size()];
        List<Sample> byColour = samples.stream()
                .filter(sample -> !Double.isNaN(sample.colour()))
                .sorted(Comparator.comparingDouble(Sample::colour))
                .toList();
        double[] colours = byColour.stream().mapToDouble(Sample::colour).toArray();
        pivot = Robust.median(colours);
        colourSpread = Robust.sigma(colours);
        double noise = Math.sqrt(Robust.median(
                byColour.stream().mapToDouble(Sample::colourVariance).toArray()));
        coloured = colours.length >= FEWEST_FOR_COLOUR && colourSpread > Math.max(LEAST_COLOUR_SPREAD, 2 * noise);
        slope = coloured ? medianSlope(byColour) : 0;
        value = Robust.median(samples.stream()
                .mapToDouble(sample -> sample.zeroPoint() - slope * offset(sample))
                .toArray());
        excess = scatterAt(trial -> Robust.SIGMA_PER_MAD * Robust.median(pulls(trial, false)));
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            double[] pulls = pulls(excess, false);
            for (int k = 0; k < used.length; k++) {
                used[k] = pulls[k] < CLIP;
            }
            solve();
            int freedom = Math.max(1, count() - (coloured ? 2 : 1));
            excess = scatterAt(trial ->
                    Arrays.stream(pulls(trial, true)).map(pull -> pull * pull).sum() / freedom);
        }
        solve();
    }

    /** Theil's (1950) estimate, from each star of the bluer half and its counterpart in the redder. */
    private static double medianSlope(List<Sample> byColour) {
        double[] slopes = new double[byColour.size() / 2];
        for (int k = 0; k < slopes.length; k++) {
            Sample blue = byColour.get(k);
            Sample red = byColour.get(byColour.size() - slopes.length + k);
            slopes[k] = red.colour() > blue.colour()
                    ? (red.zeroPoint() - blue.zeroPoint()) / (red.colour() - blue.colour())
                    : Double.NaN;
        }
        return Robust.median(slopes);
    }

    private double offset(Sample sample) {
        return coloured && !Double.isNaN(sample.colour()) ? sample.colour() - pivot : 0;
    }

    /** A star without a colour may have any of the others'. */
    private double variance(Sample sample, double scatter) {
        double ofColour = !coloured
                ? 0
                : Double.isNaN(sample.colour())
                        ? Math.pow(slope * colourSpread, 2)
                        : slope * (slope * sample.colourVariance() - 2 * sample.covariance());
        return Math.max(0, sample.error() * sample.error() + ofColour) + scatter * scatter;
    }

    private double[] pulls(double scatter, boolean usedOnly) {
        return IntStream.range(0, used.length)
                .filter(k -> used[k] || !usedOnly)
                .mapToDouble(k -> Math.abs(residual(k)) / Math.sqrt(variance(samples.get(k), scatter)))
                .toArray();
    }

    /** The scatter at which a measure of the pulls, which falls as it grows, is one. */
    private static double scatterAt(DoubleUnaryOperator measure) {
        double low = LEAST_SCATTER;
        double high = 100;
        while (high > 1.002 * low) {
            double middle = Math.sqrt(low * high);
            if (measure.applyAsDouble(middle) > 1) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private void solve() {
        double total = 0;
        double x = 0;
        double y = 0;
        double xx = 0;
        double xy = 0;
        double noise = 0;
        double shared = 0;
        for (int k = 0; k < used.length; k++) {
            Sample sample = samples.get(k);
            double weight = used[k] ? 1 / variance(sample, excess) : 0;
            total += weight;
            x += weight * offset(sample);
            y += weight * sample.zeroPoint();
            xx += weight * offset(sample) * offset(sample);
            xy += weight * offset(sample) * sample.zeroPoint();
            noise += Double.isNaN(sample.colour()) ? 0 : weight * sample.colourVariance();
            shared += Double.isNaN(sample.colour()) ? 0 : weight * sample.covariance();
        }
        double seen = xx - x * x / total;
        boolean sloped = coloured && seen > 2 * noise && seen > 0;
        slope = sloped ? (xy - x * y / total - shared) / (seen - noise) : 0;
        slopeError = sloped ? Math.sqrt(seen) / (seen - noise) : Double.NaN;
        value = (y - slope * x) / total;
        error = Math.sqrt(1 / total + (sloped ? Math.pow(slopeError * x / total, 2) : 0));
    }

    /** The zero point of a star of the {@link #pivot} colour. */
    public double value() {
        return value;
    }

    public double error() {
        return error;
    }

    /** What a magnitude of colour adds to the zero point; NaN if the colours are too few or too alike to tell. */
    public double colourTerm() {
        return Double.isNaN(slopeError) ? Double.NaN : slope;
    }

    public double colourTermError() {
        return slopeError;
    }

    /** The stars' median colour. */
    public double pivot() {
        return pivot;
    }

    /** How many stars were used. */
    public int count() {
        return (int) IntStream.range(0, used.length).filter(this::isUsed).count();
    }

    public boolean isUsed(int sample) {
        return used[sample];
    }

    /** A star's own zero point less the fit's. */
    public double residual(int sample) {
        return samples.get(sample).zeroPoint() - value - slope * offset(samples.get(sample));
    }

    /** The weighted root mean square of the used stars' residuals; NaN for one star. */
    public double scatter() {
        double sum = 0;
        double total = 0;
        for (int k = 0; k < used.length; k++) {
            double weight = used[k] ? 1 / variance(samples.get(k), excess) : 0;
            sum += weight * residual(k) * residual(k);
            total += weight;
        }
        return count() < 2 ? Double.NaN : Math.sqrt(sum / total * count() / (count() - 1));
    }
}
