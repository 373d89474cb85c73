package dia.pipeline.variability;

import dia.pipeline.candidates.Judgement;
import dia.pipeline.candidates.MeasuredCurve;
import dia.pipeline.flux.Flag;
import dia.pipeline.flux.Flags;
import dia.pipeline.flux.Flux;
import dia.pipeline.flux.Measurement;
import dia.pipeline.statistics.Evidence;
import dia.pipeline.statistics.Robust;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * How surely a light curve is not that of a constant source with the reference's flux. Four tests are made, each in
 * Gaussian standard deviations, and the strongest counts: the scatter about the mean; the one most deviant epoch, and the
 * most deviant run of epochs (a box, as in Kovács, Zucker and Mazeh 2002, A&amp;A 391, 369), each allowing for their number;
 * and the mean against zero, with the errors that all epochs share.
 */
public final class Variability {

    /** Errors may be this much too small in variance, which over hundreds of epochs would pass for a change. */
    private static final double TOLERANCE = 1.2;

    /** Without its most deviant epoch, a lasting change is still significant, or keeps this share of its significance. */
    private static final double SINGLE = 0.6;

    /** What only the surroundings of a sighting can show. */
    private static final Flags OF_SIGHTINGS =
            Flags.of(Flag.DIPOLE, Flag.NEIGHBOUR, Flag.SHAPE, Flag.STREAK, Flag.HOLE, Flag.SEEING, Flag.COSMIC_RAY);

    private final List<Measurement> rows;
    private final double[] variances;
    private final double shared;
    private final double mean;
    private final double weights;

    private Variability(List<Measurement> rows) {
        this(rows, false);
    }

    /** @param even whether every row gets the median error of the model */
    private Variability(List<Measurement> rows, boolean even) {
        this.rows = rows;
        double least =
                rows.stream().mapToDouble(Measurement::referenceError).min().orElse(0);
        double model =
                Robust.median(rows.stream().mapToDouble(Measurement::modelError).toArray());
        shared = least * least + model * model;
        variances = new double[rows.size()];
        double sum = 0;
        double weight = 0;
        for (int k = 0; k < variances.length; k++) {
            Measurement row = rows.get(k);
            // One frame's model error rests on a few bright stars, so one below the series' median is luck, and earns
            // no weight.
            variances[k] = row.error() * row.error()
                    - least * least
                    + (even || row.modelError() < model ? model * model - row.modelError() * row.modelError() : 0);
            sum += row.flux() / variances[k];
            weight += 1 / variances[k];
        }
        weights = weight;
        mean = sum / weight;
    }

    /** Of the rows that have no flag; if none is without, of all that have a flux. */
    public static Variability of(List<Measurement> curve) {
        List<Measurement> clean = clean(curve);
        return new Variability(clean.isEmpty() ? finite(curve) : clean);
    }

    private static List<Measurement> finite(List<Measurement> curve) {
        return curve.stream()
                .filter(row -> Double.isFinite(row.flux()) && row.epochError() > 0)
                .toList();
    }

    private static List<Measurement> clean(List<Measurement> curve) {
        return finite(curve).stream().filter(row -> row.flags().isEmpty()).toList();
    }

    public int epochs() {
        return rows.size();
    }

    /** The weighted mean of the difference fluxes. */
    public double mean() {
        return mean;
    }

    /** Their standard deviation; NaN for fewer than two. */
    public double scatter() {
        double plain = rows.stream().mapToDouble(Measurement::flux).average().orElse(0);
        double squares = rows.stream()
                .mapToDouble(row -> Math.pow(row.flux() - plain, 2))
                .sum();
        return rows.size() < 2 ? Double.NaN : Math.sqrt(squares / (rows.size() - 1));
    }

    /** The scatter that the frames' photon and read noise would give by themselves. */
    public double photonLimit() {
        return Math.sqrt(rows.stream()
                .mapToDouble(row -> Math.pow(row.targetError(), 2))
                .average()
                .orElse(Double.NaN));
    }

    /** Per degree of freedom, about the mean; NaN for fewer than two epochs. */
    public double reducedChiSquared() {
        double sum = 0;
        for (int k = 0; k < variances.length; k++) {
            sum += Math.pow(rows.get(k).flux() - mean, 2) / variances[k];
        }
        return rows.size() < 2 ? Double.NaN : sum / (rows.size() - 1);
    }

    private double deviation(int k) {
        double variance = variances[k] - 1 / weights;
        return variance > 1e-6 * variances[k] ? Math.pow(rows.get(k).flux() - mean, 2) / variance : 0;
    }

    private int mostDeviant() {
        int most = 0;
        for (int k = 1; k < variances.length; k++) {
            most = deviation(k) > deviation(most) ? k : most;
        }
        return most;
    }

    /** The most χ² that one run of up to half the epochs explains by a level of its own. It finds steps and trends too. The
     * model's error is taken to be the same in all, since a bright star's own dip raises that of its frames.
     */
    public double strongestRun() {
        return new Variability(rows, true).bestRun();
    }

    private double bestRun() {
        int count = variances.length;
        double[] sums = new double[count + 1];
        double[] shares = new double[count + 1];
        for (int k = 0; k < count; k++) {
            sums[k + 1] = sums[k] + (rows.get(k).flux() - mean) / variances[k];
            shares[k + 1] = shares[k] + 1 / (variances[k] * weights);
        }
        double most = 0;
        for (int length = count / 2; length >= 2; length -= 1 + length / 16) {
            for (int k = 0; k + length <= count; k++) {
                double share = shares[k + length] - shares[k];
                most = Math.max(most, Math.pow(sums[k + length] - sums[k], 2) / (weights * share * (1 - share)));
            }
        }
        return most;
    }

    /** What white noise gives the {@link #strongestRun}: some three runs for each epoch are independent. */
    private double chanceOfRuns() {
        return 2 * Math.log(3.0 * rows.size());
    }

    /**
     * The factor by which slow errors raise the variance of a run's mean (Pont, Zucker and Queloz 2006, MNRAS 373, 231).
     *
     * @param typicalRun the {@link #strongestRun} of constant stars, in units of their scatter
     */
    public double redNoise(double typicalRun) {
        return Math.max(1, 1 + typicalRun - chanceOfRuns());
    }

    /** The scatter's is the root of the χ² distribution's deviance, which tends to the root of χ² itself. */
    public double significance(MeasuredCurve curve) {
        int count = rows.size();
        if (count == 0) {
            return 0;
        }
        double excess = Math.max(1, curve.excessVariance());
        double ratio = reducedChiSquared() / (excess * TOLERANCE);
        double ofScatter = ratio > 1 ? (count - 1) * (ratio - 1 - Math.log(ratio)) : 0;
        double ofEpoch = deviation(mostDeviant()) / excess - 2 * Math.log(count);
        double ofMean = curve.isOwnReference() ? 0 : mean * mean / (excess * (shared + 1 / weights));
        double run = strongestRun();
        // Errors that are too large must not hide a dip, if the other stars and the curve's own residuals both say so.
        double residual =
                count > 2 ? (new Variability(rows, true).reducedChiSquared() * (count - 1) - run) / (count - 2) : 1;
        double ofRun =
                (run / Math.max(curve.excessVariance(), Math.min(1, residual)) - chanceOfRuns()) / curve.redNoise();
        return Math.sqrt(Math.max(Math.max(ofMean, ofRun), Math.max(ofScatter, ofEpoch)));
    }

    /**
     * Judges a light curve by its rows without flags. If only flagged rows make it significant, it gets their flags.
     * Rows on the detector's known defects say nothing of the sky.
     *
     * @return empty if it is constant in every way
     */
    public static Optional<Judgement> judge(MeasuredCurve curve, double threshold) {
        Flags flags = new Flags(curve.detectionFlags().bits() & OF_SIGHTINGS.bits());
        Variability clean = new Variability(clean(curve.measurements()));
        if (clean.significance(curve) >= threshold) {
            return Optional.of(clean.judgement(curve, flags, threshold));
        }
        Variability all = new Variability(finite(curve.measurements()).stream()
                .filter(row -> !row.flags().has(Flag.HOT_PIXEL))
                .toList());
        return all.significance(curve) >= threshold
                ? Optional.of(all.judgement(curve, flags.with(all.blame()), threshold))
                : Optional.empty();
    }

    private Judgement judgement(MeasuredCurve curve, Flags flags, double threshold) {
        List<Measurement> others = new ArrayList<>(rows);
        others.remove(mostDeviant());
        double significance = significance(curve);
        boolean single = others.size() >= 2
                && new Variability(others).significance(curve) < Math.min(threshold, SINGLE * significance);
        Measurement peak = rows.stream()
                .max(Comparator.comparingDouble(Measurement::significance))
                .orElseThrow();
        return new Judgement(
                significance,
                flags.with(Flag.SINGLE_EPOCH, single)
                        .with(
                                Flag.SEEING,
                                followsSeeing(curve, rows) || followsSeeing(curve, finite(curve.measurements()))),
                curve.measurements().indexOf(peak));
    }

    /**
     * Whether a line in the seeing is likelier than free scatter by the odds, and explains a third of the variance at least,
     * and more than the previous epoch does, as it would for a source. One step in time must not beat it by those odds.
     */
    private static boolean followsSeeing(MeasuredCurve curve, List<Measurement> rows) {
        List<Measurement> all = curve.measurements();
        double[] fluxes = rows.stream().mapToDouble(Measurement::flux).toArray();
        double[] seeing = new double[fluxes.length];
        for (int k = 0, epoch = 0; k < seeing.length; epoch++) {
            if (all.get(epoch).equals(rows.get(k))) {
                seeing[k++] = curve.seeing(epoch);
            }
        }
        double memory = Math.max(0, correlation(fluxes, fluxes, 1));
        double explained = Math.pow(correlation(fluxes, seeing, 0), 2);
        return fluxes.length > 3
                && explained > Math.max(1.0 / 3, memory * memory)
                && (fluxes.length - 3) * (Math.log1p(-explained) - Math.log1p(-explainedByAStep(fluxes)))
                        < Evidence.VERY_STRONG
                && -(fluxes.length - 3) * Math.log1p(-explained) > Evidence.VERY_STRONG;
    }

    /** The share of the variance that the best pair of levels explains, one before some epoch and one from it on. */
    private static double explainedByAStep(double[] fluxes) {
        double mean = Arrays.stream(fluxes).average().orElse(0);
        double before = 0;
        double most = 0;
        for (int k = 1; k < fluxes.length; k++) {
            before += fluxes[k - 1] - mean;
            most = Math.max(most, before * before * fluxes.length / ((double) k * (fluxes.length - k)));
        }
        return Math.min(
                1,
                most
                        / Arrays.stream(fluxes)
                                .map(flux -> (flux - mean) * (flux - mean))
                                .sum());
    }

    /** Of each value with the other series' value so many places before. */
    private static double correlation(double[] first, double[] second, int lag) {
        double one = Arrays.stream(first, lag, first.length).average().orElse(0);
        double other = Arrays.stream(second, 0, second.length - lag).average().orElse(0);
        double products = 0;
        double ofOne = 0;
        double ofOther = 0;
        for (int k = lag; k < first.length; k++) {
            products += (first[k] - one) * (second[k - lag] - other);
            ofOne += (first[k] - one) * (first[k] - one);
            ofOther += (second[k - lag] - other) * (second[k - lag] - other);
        }
        return products / Math.sqrt(ofOne * ofOther);
    }

    /**
     * How far the epochs at the start or at the end lie below the reference, if they are at one level that does so by the threshold, and no other lies
     * lower. The source then rises from that level or fades to it, and the reference holds that much of its light.
     */
    public double lightInReference(double threshold) {
        double best = threshold;
        double light = 0;
        int count = variances.length;
        for (int end = 0; end < 2; end++) {
            double sum = 0;
            double weight = 0;
            double squares = 0;
            for (int taken = 1; taken < count; taken++) {
                int k = end == 0 ? taken - 1 : count - taken;
                sum += rows.get(k).flux() / variances[k];
                weight += 1 / variances[k];
                double level = sum / weight;
                double error = Math.sqrt(shared + 1 / weight);
                squares += Math.pow(rows.get(k).flux(), 2) / variances[k];
                // Fisher's normal approximation to the run's χ² about its level.
                double uneven =
                        Math.sqrt(2 * Math.max(0, squares - sum * level) / TOLERANCE) - Math.sqrt(2.0 * taken - 1);
                if (-level / error > best
                        && uneven < threshold
                        && rows.stream()
                                .noneMatch(
                                        row -> row.flux() < level - threshold * Math.hypot(error, row.epochError()))) {
                    best = -level / error;
                    light = -level;
                }
            }
        }
        return light;
    }

    /**
     * By how many standard deviations the total flux is negative: on average, or in so many epochs that noise cannot do it. Those
     * epochs are allowed three errors of the reference's flux, which they share, and the tenth of a change that a poor PSF could add.
     */
    public double negativeLight(Flux reference) {
        int count = rows.size();
        double ofMean = -(reference.value() + mean) / Math.hypot(reference.error(), photonLimit() / Math.sqrt(count));
        double squares = rows.stream()
                .mapToDouble(row -> Math.pow(
                        Math.min(0, (reference.value() + 3 * reference.error() + 0.9 * row.flux()) / row.error()), 2))
                .sum();
        // Each negative half of a normal variable, squared, has a mean of 1/2 and a variance of 5/4.
        return Math.max(ofMean, Math.min(Math.sqrt(squares), (squares - count / 2.0) / Math.sqrt(1.25 * count)));
    }

    /** The weightiest flag, and those that a third of the evidence has. */
    private Flags blame() {
        Flags flags = Flags.NONE;
        Flags weightiest = Flags.NONE;
        double most = 0;
        for (Flag flag : Flag.values()) {
            double share = share(flag);
            flags = flags.with(flag, share > 1.0 / 3);
            weightiest = share > most ? Flags.of(flag) : weightiest;
            most = Math.max(most, share);
        }
        return flags.with(weightiest);
    }

    /** Of the evidence, in the rows that have a flag. */
    private double share(Flag flag) {
        double all = 0;
        double flagged = 0;
        for (Measurement row : rows) {
            double evidence = row.significance() * row.significance();
            all += evidence;
            flagged += row.flags().has(flag) ? evidence : 0;
        }
        return flagged / all;
    }
}
