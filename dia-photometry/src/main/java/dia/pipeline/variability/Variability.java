package dia.pipeline.variability;

import dia.pipeline.candidates.Judgement;
import dia.pipeline.flux.Flag;
import dia.pipeline.flux.Flags;
import dia.pipeline.flux.Measurement;
import dia.pipeline.statistics.Robust;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * How surely a light curve is not that of a constant source with the reference's flux. Three tests are made, each in
 * Gaussian standard deviations, and the strongest counts: the scatter about the mean; the one most deviant epoch, allowing
 * for their number; and the mean against zero, with the errors that all epochs share.
 */
public final class Variability {
    /**
     * Twice the log of the likelihood ratio by which an artefact must beat a source: very strong evidence, on the scale of
     * Kass and Raftery (1995, JASA 90, 773).
     */
    public static final double ODDS = 10;

    /** Errors may be this much too small in variance, which over hundreds of epochs would pass for a change. */
    private static final double TOLERANCE = 1.2;

    /** Without its most deviant epoch, a lasting change is still significant, or keeps this share of its significance. */
    private static final double SINGLE = 0.6;

    private static final int RECURRING = 3;

    /** What only the surroundings of a sighting can show. */
    private static final Flags OF_SIGHTINGS = Flags.of(Flag.DIPOLE, Flag.NEIGHBOUR, Flag.SHAPE, Flag.STREAK, Flag.HOLE, Flag.SEEING);

    private final List<Measurement> rows;
    private final double[] variances;
    private final double shared;
    private final double mean;
    private final double weights;

    private Variability(List<Measurement> rows, double excess, boolean withModel) {
        this.rows = rows;
        double least =
                rows.stream().mapToDouble(Measurement::referenceError).min().orElse(0);
        double model = withModel
                ? Robust.median(
                        rows.stream().mapToDouble(Measurement::modelError).toArray())
                : 0;
        shared = excess * (least * least + model * model);
        variances = new double[rows.size()];
        double sum = 0;
        double weight = 0;
        for (int k = 0; k < variances.length; k++) {
            Measurement row = rows.get(k);
            double own = withModel ? row.epochError() : row.targetError();
            variances[k] = excess * (own * own + row.referenceError() * row.referenceError() - least * least);
            sum += row.flux() / variances[k];
            weight += 1 / variances[k];
        }
        weights = weight;
        mean = sum / weight;
    }

    /** Of the rows that have no flag; if none is without, of all that have a flux. */
    public static Variability of(List<Measurement> curve) {
        List<Measurement> clean = clean(curve);
        return new Variability(clean.isEmpty() ? finite(curve) : clean, 1, true);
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

    /** @param excess as for {@link #judge} */
    public double significance(double excess) {
        return new Variability(rows, excess, true).significance();
    }

    /** The scatter's is the root of the χ² distribution's deviance, which tends to the root of χ² itself. */
    private double significance() {
        if (rows.isEmpty()) {
            return 0;
        }
        double ratio = reducedChiSquared() / TOLERANCE;
        double ofScatter = ratio > 1 ? (rows.size() - 1) * (ratio - 1 - Math.log(ratio)) : 0;
        double ofEpoch = deviation(mostDeviant()) - 2 * Math.log(rows.size());
        double ofMean = mean * mean / (shared + 1 / weights);
        return Math.sqrt(Math.max(ofMean, Math.max(ofScatter, ofEpoch)));
    }

    /**
     * Judges a light curve by its rows without flags. If only flagged rows, or only the photon noise, make it
     * significant, it gets the flags that say so.
     *
     * @param excess the reduced χ² of constant stars of its brightness, if that is above one
     * @param sighted the flags that most of its sightings had
     * @return empty if it is constant in every way
     */
    public static Optional<Judgement> judge(List<Measurement> curve, double excess, Flags sighted, double threshold) {
        Flags flags = new Flags(sighted.bits() & OF_SIGHTINGS.bits());
        Variability all = new Variability(finite(curve), excess, true);
        Variability clean = new Variability(clean(curve), excess, true);
        if (clean.significance() >= threshold) {
            return Optional.of(clean.judgement(curve, flags.with(all.recurring()), excess, threshold));
        }

        if (all.significance() >= threshold) {
            return Optional.of(all.judgement(curve, flags.with(all.blame(true)), excess, threshold));
        }
        Variability photons = new Variability(finite(curve), 1, false);
        return photons.significance() >= threshold
                ? Optional.of(
                        all.judgement(curve, flags.with(all.blame(false)).with(Flag.BRIGHT_STAR, true), excess, 0))
                : Optional.empty();
    }

    private Judgement judgement(List<Measurement> curve, Flags flags, double excess, double threshold) {
        List<Measurement> others = new ArrayList<>(rows);
        others.remove(mostDeviant());
        boolean single = others.size() >= 2
                && new Variability(others, excess, true).significance() < Math.min(threshold, SINGLE * significance());
        Measurement peak = rows.stream()
                .max(Comparator.comparingDouble(Measurement::significance))
                .orElseThrow();
        return new Judgement(significance(), flags.with(Flag.SINGLE_EPOCH, single), curve.indexOf(peak));
    }

    /**
     * The flags that a third of the evidence has.
     *
     * @param always whether to give the weightiest flag even if it has less
     */
    private Flags blame(boolean always) {

        Flags flags = Flags.NONE;
        Flags weightiest = Flags.NONE;
        double most = 0;
        for (Flag flag : Flag.values()) {
            double share = share(flag);
            flags = flags.with(flag, share > 1.0 / 3);
            weightiest = share > most ? Flags.of(flag) : weightiest;
            most = Math.max(most, share);
        }
        return always ? flags.with(weightiest) : flags;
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

    /** An artefact that dominates in several frames is likely to be present, too weak for its flag, in the others. */
    private Flags recurring() {
        Flags flags = Flags.NONE;
        for (Flag flag : List.of(Flag.STREAK, Flag.SHAPE)) {
            long count = rows.stream().filter(row -> row.flags().has(flag)).count();
            flags = flags.with(flag, count >= RECURRING && share(flag) > 0.4);
        }
        return flags;
    }
}
