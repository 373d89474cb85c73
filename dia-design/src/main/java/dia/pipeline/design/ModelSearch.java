package dia.pipeline.design;

import dia.api.solver.Solver;
import dia.core.equations.CrossValidation;
import dia.core.equations.Patch;
import dia.core.equations.Patch.Prediction;
import dia.core.equations.Patches;
import dia.core.model.Term;
import dia.core.run.Execution;
import dia.pipeline.statistics.Ensemble;
import dia.pipeline.statistics.Robust;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Climbs from the simplest model to richer ones for as long as they predict held-out stars better. A step must gain more
 * than its own standard error, taken star by star, so that no single star decides: cross-validation (Stone 1974, JRSS B 36, 111)
 * with a one-standard-error rule. Not thread-safe.
 */
final class ModelSearch {
    private static final int MOST_DEGREE = 4;
    static final int MOST_PARAMETERS = 800;
    private static final double STARS_A_TERM = 3;
    private static final int FEW_STARS = 30;
    private static final double[] SMOOTHNESSES = {1e-4, 1e-3, 1e-2};

    /** A step must gain this many standard errors. */
    private static final double SURE = 1.5;

    private static final double LEAST_GAIN = 4;

    /** Chance lowers χ² by this much, with two more terms, once in a thousand times. */
    private static final double PLAIN_GRADIENT = 14;

    /** A richer shape is not worth its time unless it cuts χ² on the stars by this share. */
    private static final double WORTH_WHILE = 0.002;

    /** A star keeps its whole weight until its χ² is this many times the typical one. */
    private static final double TOLERATED = 1.5;

    /** A basis and the degrees of its coefficients. */
    record Model(int tier, int scale, int shape, double smoothness) {}

    /**
     * What the user left open.
     *
     * @param start holds the values that were given, and the least ones of the others
     */
    record Freedom(Model start, boolean scale, boolean shape, boolean smoothness) {
        Freedom from(Model other) {
            return new Freedom(other, scale, shape, smoothness);
        }
    }

    /** The chosen model, and each star as predicted from the others; no stars if they could not determine a model. */
    record Outcome(Model model, List<Prediction> predictions) {}

    private final Patches source;
    private final List<Patch> patches;
    private final List<Integer> sizes;
    private final Solver solver;
    private final Freedom freedom;
    private final Execution execution;
    private final double[] weights;
    private final Map<Model, Optional<List<Prediction>>> tried = new HashMap<>();
    private CrossValidation validation;

    /** @param sizes how many of the basis's functions each tier has */
    ModelSearch(
            Patches source,
            List<Patch> patches,
            List<Integer> sizes,
            Solver solver,
            Freedom freedom,
            Execution execution) {
        this.source = source;
        this.patches = patches;
        this.sizes = sizes;
        this.solver = solver;
        this.freedom = freedom;
        this.execution = execution;
        weights = new double[patches.size()];
        Arrays.fill(weights, 1);
        validation = new CrossValidation(source, patches, weights, solver);
    }

    Outcome run() {
        Model best = freedom.start();
        if (patches.size() < 3) {
            return new Outcome(best, List.of());
        }
        int degree = patches.size() >= 20 && sizes.get(0) * Term.count(1) <= MOST_PARAMETERS ? 1 : 0;
        for (int round = 0; round < 2; round++) {
            predict(new Model(0, degree, degree, 0)).ifPresent(this::reweigh);
        }
        if (predict(best).isEmpty()) {
            return new Outcome(best, List.of());
        }
        for (int round = 0; round < 2; round++) {
            best = freedom.shape() ? climb(best, ModelSearch::withShape, WORTH_WHILE) : best;
            best = freedom.scale() ? climb(best, this::withScale, 0) : best;
            best = climb(
                    best,
                    (from, step) -> new Model(from.tier + step, from.scale, from.shape, from.smoothness),
                    WORTH_WHILE);
        }
        best = freedom.scale() ? withGradient(best) : best;
        if (freedom.smoothness() && patches.size() < FEW_STARS) {
            for (double smoothness : SMOOTHNESSES) {
                Model smoother = new Model(best.tier, best.scale, best.shape, smoothness);
                best = isBetter(smoother, best, WORTH_WHILE) ? smoother : best;
            }
        }
        return new Outcome(best, predict(best).orElseThrow());
    }

    /**
     * Each of some stars as a model predicts it; none if they cannot determine it. Many are predicted from each other.
     * Few are not, since a bright one would then show the noise of the faint ones, and not the model's error.
     */
    List<Prediction> predict(Model model, List<Patch> stars) {
        if (stars.isEmpty()) {
            return List.of();
        }
        double[] equal = new double[stars.size()];
        Arrays.fill(equal, 1);
        CrossValidation fits = stars.size() < FEW_STARS
                ? CrossValidation.inSample(source, stars, equal, solver)
                : new CrossValidation(source, stars, equal, solver);
        return fits.predict(trial(model), execution).orElse(List.of());
    }

    /**
     * Few or faint stars cannot pay for a kernel whose whole shape varies, and yet their fluxes may plainly show a
     * gradient. The scale then varies alone, which the first function suits, being shaped like the expected kernel.
     */
    private Model withGradient(Model from) {
        // A varying shape would hide the gradient, by moving light between the stars' cores and their wings.
        int least = freedom.start().shape;
        if (from.scale > 0 || !showsGradient(new Model(from.tier, 0, least, from.smoothness))) {
            return from;
        }
        return Stream.of(least, from.shape)
                .map(shape -> new Model(from.tier, 1, shape, from.smoothness))
                .filter(model -> predict(model).isPresent())
                .min(Comparator.comparingDouble(this::misfit))
                .filter(model -> from.shape == least || misfit(model) < misfit(from) - LEAST_GAIN)
                .orElse(from);
    }

    /** Differences of this are those of the held-out stars' χ², in units of its value a pixel. */
    private double misfit(Model model) {
        List<Prediction> stars = predict(model).orElseThrow();
        return IntStream.range(0, weights.length)
                .mapToDouble(i -> weights[i] * patches.get(i).pixels() * Math.log(reduced(stars.get(i))))
                .sum();
    }

    private boolean showsGradient(Model from) {
        List<Ensemble.Member> stars =
                CrossValidation.inSample(source, patches, weights, solver)
                        .predict(trial(from), execution)
                        .orElse(List.of())
                        .stream()
                        .map(star -> new Ensemble.Member(
                                star.patch().centre().x(),
                                star.patch().centre().y(),
                                star.excess(),
                                Math.sqrt(Math.max(1, reduced(star)) / star.power())))
                        .filter(star -> Double.isFinite(star.change() + star.error()))
                        .toList();
        return Ensemble.of(stars, source.usable().grid(), 1).gainOverLowerDegree() > PLAIN_GRADIENT;
    }

    /**
     * How much more χ² falls than chance explains, in standard deviations, if one of some stars gets a kernel of its own
     * (Chow 1960, Econometrica 28, 591). NaN if the others cannot determine the model.
     */
    double tension(Model model, List<Patch> stars, Patch one) {
        List<Patch> others = stars.stream().filter(star -> !star.equals(one)).toList();
        double alone = chiSquared(new Model(model.tier, 0, 0, 0), List.of(one));
        double gain = chiSquared(model, stars) - chiSquared(model, others) - alone;
        int functions = sizes.get(model.tier);
        return (gain / Math.max(1, alone / one.pixels()) - functions) / Math.sqrt(2.0 * functions);
    }

    private double chiSquared(Model model, List<Patch> stars) {
        double[] equal = new double[stars.size()];
        Arrays.fill(equal, 1);
        return CrossValidation.inSample(source, stars, equal, solver)
                .predict(trial(model), execution)
                .map(all -> all.stream().mapToDouble(Prediction::chiSquared).sum())
                .orElse(Double.NaN);
    }

    private CrossValidation.Trial trial(Model model) {
        return new CrossValidation.Trial(sizes.get(model.tier), model.scale, model.shape, model.smoothness);
    }

    private static Model withShape(Model from, int step) {
        return new Model(from.tier, from.scale, from.shape + step, from.smoothness);
    }

    /** A varying transparency multiplies the whole kernel, so the shape's degree rises with the scale's. */
    private Model withScale(Model from, int step) {
        int scale = from.scale + step;
        return new Model(from.tier, scale, freedom.shape() ? Math.max(scale, from.shape) : from.shape, from.smoothness);
    }

    /** A symmetric variation gains nothing from the first degree, so a failed step from 0 is followed by a double one. */
    private Model climb(Model from, BiFunction<Model, Integer, Model> move, double worthWhile) {
        Model best = from;
        while (true) {
            Model next = move.apply(best, 1);
            Model further = move.apply(best, 2);
            if (isBetter(next, best, worthWhile)) {
                best = next;
            } else if (further.shape <= Math.max(2, best.shape) && isBetter(further, best, worthWhile)) {
                best = further;
            } else {
                return best;
            }
        }
    }

    private boolean isBetter(Model model, Model than, double worthWhile) {
        int degree = Math.max(model.scale, model.shape);
        boolean raised = degree > Math.max(than.scale, than.shape);
        if (model.tier >= sizes.size()
                || (raised && (degree > MOST_DEGREE || patches.size() < STARS_A_TERM * Term.count(degree)))
                || sizes.get(model.tier) * Term.count(model.shape) > MOST_PARAMETERS
                || (model.scale > than.scale && model.scale > model.shape)
                || predict(model).isEmpty()) {
            return false;
        }
        return gains(predict(model).orElseThrow(), predict(than).orElseThrow(), worthWhile);
    }

    /** Whether one prediction of these patches is surely better than another, by at least a share of χ². */
    boolean gains(List<Prediction> after, List<Prediction> before, double worthWhile) {
        double sum = 0;
        double squares = 0;
        double pixels = 0;
        for (int i = 0; i < weights.length; i++) {
            double weight = weights[i] * patches.get(i).pixels();
            double gain = weight * Math.log(reduced(before.get(i)) / reduced(after.get(i)));
            sum += gain;
            squares += gain * gain;
            pixels += weight;
        }
        double error = Math.sqrt(Math.max(0, squares - sum * sum / weights.length));
        return sum > SURE * error && sum > Math.max(LEAST_GAIN, worthWhile * pixels);
    }

    /** χ² a pixel. The floor keeps frames without noise from being judged by their rounding errors. */
    static double reduced(Prediction prediction) {
        return Math.max(prediction.chiSquared() / prediction.patch().pixels(), 0.01);
    }

    private Optional<List<Prediction>> predict(Model model) {
        return tried.computeIfAbsent(model, untried -> validation.predict(trial(untried), execution));
    }

    /** Stars that fit badly, as variables do, count for less from here on. */
    private void reweigh(List<Prediction> predictions) {
        double[] fits = predictions.stream().mapToDouble(ModelSearch::reduced).toArray();
        double typical = Robust.median(fits);
        Arrays.setAll(weights, i -> Math.pow(Math.max(1, fits[i] / (TOLERATED * typical)), -2));
        validation = new CrossValidation(source, patches, weights, solver);
        tried.clear();
    }
}
