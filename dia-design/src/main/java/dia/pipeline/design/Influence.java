package dia.pipeline.design;

import dia.core.equations.Patch.Prediction;
import dia.pipeline.statistics.Robust;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Bounds each source's influence on the kernel, as a generalised M-estimator does (Hampel et al. 1986, Robust Statistics,
 * chapter 6). One factor of its weight limits its share of the signal, so that the kernel cannot bend to it. The other falls to
 * zero as it disagrees with the rest, in flux or in shape: a variable, or a source with a transient or a defect beside it.
 */
final class Influence {
    /** No source holds more than this share of the signal, or than twice an equal share. */
    private static final double SHARE = 0.15;

    /** A star may still have this signal-to-noise ratio, which the scale needs to be good to one percent. */
    private static final double STAR_SIGNAL = 400;

    /** A galaxy, which hides any change on it, may have only what it takes to make a kernel at all. */
    private static final double HOST_SIGNAL = 50;

    /** The weight is whole up to the first of these standard deviations, and nothing from the second on. */
    private static final double DOUBTED = 2.5;

    private static final double REJECTED = 5;

    /** Flat fields, colours and slight variability leave every star uncertain by this share of its light. */
    static final double TRUST = 0.005;

    /** The least scatter of the logarithm of χ², which chance gives a disc of 150 pixels. */
    private static final double LEAST_SPREAD = 0.115;

    /** A median needs this many values to outvote two. */
    private static final int QUORUM = 5;

    private final double perPixel;
    private final double perPower;
    private final double spread;
    private final double usualExcess;
    private final double scatter;
    private final double most;
    private final double median;

    /** @param stars those that look constant, which set what is normal */
    Influence(List<Prediction> stars) {
        this(stars, 1);
    }

    /** @param regions how many parts of the frame have a kernel of their own, in each of which a source's share is limited */
    Influence(List<Prediction> stars, double regions) {
        List<Prediction> sorted = stars.stream()
                .sorted(Comparator.comparingDouble(star -> -star.power()))
                .toList();
        List<Prediction> faint = sorted.subList(sorted.size() / 2, sorted.size());
        List<Prediction> bright = sorted.subList(0, Math.max(Math.min(QUORUM, sorted.size()), sorted.size() / 2));
        perPixel = Robust.median(values(faint, HeldOutScore::reduced));
        perPower = Math.max(
                4 * TRUST * TRUST,
                Robust.median(values(bright, star -> (star.chiSquared() - noise(star)) / star.power())));
        spread = Math.max(LEAST_SPREAD, Robust.sigma(values(bright, this::misfit)));
        double[] excesses = values(bright, Prediction::excess);
        usualExcess = Robust.median(excesses);
        scatter = Math.max(TRUST, Robust.sigma(excesses));
        median = Math.max(
                HOST_SIGNAL * HOST_SIGNAL, sorted.get(sorted.size() / 2).power());
        most = mostPower(values(sorted, Prediction::power), SHARE / regions);
    }

    private static double[] values(List<Prediction> stars, ToDoubleFunction<Prediction> value) {
        return stars.stream().mapToDouble(value).toArray();
    }

    private static double mostPower(double[] descending, double limit) {
        double share = Math.max(limit, 2.0 / descending.length);
        double rest = Arrays.stream(descending).sum();
        int capped = 0;
        while (capped < descending.length - 1 && descending[capped] * (1 - capped * share) > share * rest) {
            rest -= descending[capped++];
        }
        return share * rest / (1 - capped * share);
    }

    private double noise(Prediction source) {
        return perPixel * source.patch().pixels();
    }

    /** The logarithm of χ² over what the noise and the model's usual error explain. */
    private double misfit(Prediction source) {
        return Math.log(
                HeldOutScore.reduced(source) * source.patch().pixels() / (noise(source) + perPower * source.power()));
    }

    /** Whether the others say too little of a source to judge it by their prediction. */
    boolean leads(Prediction source) {
        return source.power() > most;
    }

    /** The factor that limits a source's share. */
    double leverage(Prediction source, boolean isHost) {
        return capped(source, Math.max(most, Math.pow(isHost ? HOST_SIGNAL : STAR_SIGNAL, 2)));
    }

    /**
     * The {@link #agreement} of a source that {@link #leads}: by how much χ² falls if it gets a kernel of its own (Chow 1960,
     * Econometrica 28, 591).
     *
     * @param others the weighted power of the other stars
     */
    double agreement(Prediction alone, double fall, double others) {
        double freedom = alone.coefficients().length;
        double unit = Math.max(perPixel, HeldOutScore.reduced(alone));
        double compared = 1 / (1 / alone.power() + 1 / others);
        return redescending((fall - unit * freedom) / (unit * Math.sqrt(2 * freedom) + perPower * compared));
    }

    /** A weight under which no star counts for more than the median one, so that the brightest few cannot outvote the rest. */
    double vote(Prediction source) {
        return capped(source, median) * agreement(source);
    }

    /** That, before any source can be judged. */
    double firstVote(Prediction source) {
        return capped(source, median);
    }

    private static double capped(Prediction source, double power) {
        return source.power() > power ? power / source.power() : 1;
    }

    /** The factor that falls as a source disagrees with the rest. */
    double agreement(Prediction source) {
        // The convolved frame's noise passes for light of the model, and makes a faint source seem to fade.
        double dilution = noise(source) / 4 / source.power();
        double error = Math.sqrt(perPixel / source.power() + scatter * scatter + dilution * dilution);
        return redescending(Math.max(misfit(source) / spread, Math.abs(source.excess() - usualExcess) / error));
    }

    private static double redescending(double sigmas) {
        return sigmas < REJECTED ? Math.pow(Math.min(1, (REJECTED - sigmas) / (REJECTED - DOUBTED)), 2) : 0;
    }
}
