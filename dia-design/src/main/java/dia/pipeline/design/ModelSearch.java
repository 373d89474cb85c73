package dia.pipeline.design;

import dia.api.solver.Solver;
import dia.core.equations.CrossValidation;
import dia.core.equations.Patch;
import dia.core.equations.Patch.Prediction;
import dia.core.equations.Patches;
import dia.core.model.Term;
import dia.core.run.Execution;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;

/** Climbs from the simplest model to richer ones for as long as their {@link HeldOutScore} is better. Not thread-safe. */
final class ModelSearch {
    private static final int MOST_DEGREE = 4;
    static final int MOST_PARAMETERS = 800;
    private static final double STARS_A_TERM = 3;
    private static final int FEW_STARS = 30;
    private static final double[] SMOOTHNESSES = {1e-4, 1e-3, 1e-2};

    /** A richer model is not worth its time unless it cuts χ² on the stars by this share. */
    static final double WORTH_WHILE = 0.002;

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

    private final List<Patch> patches;
    private final List<Integer> sizes;

    private final Freedom freedom;
    private final Execution execution;
    private final double[] weights;
    private final Map<Model, Optional<List<Prediction>>> tried = new HashMap<>();
    private final CrossValidation validation;

    /** @param sizes how many of the basis's functions each tier has */
    ModelSearch(
            Patches source,
            List<Patch> patches,
            double[] weights,
            List<Integer> sizes,
            Solver solver,
            Freedom freedom,
            Execution execution) {

        this.patches = patches;
        this.sizes = sizes;

        this.freedom = freedom;
        this.execution = execution;
        this.weights = weights;
        validation = new CrossValidation(source, patches, weights, solver);
    }

    Outcome run() {
        Model best = freedom.start();
        if (patches.size() < 3 || predict(best).isEmpty()) {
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
        if (freedom.scale() && best.scale == 0) {
            // Few or faint stars cannot pay for a kernel whose whole shape varies, and may yet show a gradient of the
            // scale alone.
            Model graded = new Model(best.tier, 1, best.shape, best.smoothness);
            best = isBetter(graded, best, 0) ? graded : best;
        }
        if (freedom.smoothness() && patches.size() < FEW_STARS) {
            for (double smoothness : SMOOTHNESSES) {
                Model smoother = new Model(best.tier, best.scale, best.shape, smoothness);
                best = isBetter(smoother, best, WORTH_WHILE) ? smoother : best;
            }
        }
        return new Outcome(best, predict(best).orElseThrow());
    }

    CrossValidation.Trial trial(Model model) {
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
                || (model.scale > than.scale && model.scale > Math.max(1, model.shape))
                || predict(model).isEmpty()) {
            return false;
        }
        return HeldOutScore.gains(predict(model).orElseThrow(), predict(than).orElseThrow(), weights, worthWhile);
    }

    private Optional<List<Prediction>> predict(Model model) {
        return tried.computeIfAbsent(model, untried -> validation.predict(trial(untried), execution));
    }
}
