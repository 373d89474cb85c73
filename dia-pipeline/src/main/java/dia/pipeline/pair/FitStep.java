package dia.pipeline.pair;

import com.google.inject.Inject;
import dia.api.ConfigurationException;
import dia.api.basis.BasisSet;
import dia.api.selection.SceneStar;
import dia.core.Fit;
import dia.core.FitSettings;
import dia.core.model.Solution;
import dia.core.run.Execution;
import dia.core.wiring.Configuration;
import dia.core.wiring.FitKeys;
import dia.pipeline.arrangement.Arrangement;
import dia.pipeline.arrangement.DirectionChoice;
import dia.pipeline.arrangement.PairFit;
import dia.pipeline.background.SkyBlocks;
import dia.pipeline.configuration.Keys;
import dia.pipeline.plan.Direction;
import dia.pipeline.plan.FitPlan;
import java.util.List;
import java.util.Optional;

/** Runs the fit that a plan describes, or applies a saved solution in its place. */
final class FitStep {

    /**
     * A pair with its model.
     *
     * @param basis empty if a saved solution was applied
     * @param stars those that look constant, brightest first
     */
    record Fitted(
            Arrangement frames,
            Optional<BasisSet> basis,
            List<SceneStar> stars,
            double modelError,
            PairFit fit,
            List<String> warnings) {}

    private final Configuration given;

    @Inject
    FitStep(Configuration given) {
        this.given = given;
    }

    Fitted fit(GivenFit request, FitPlan plan, Execution execution) {
        BasisSet basis = request.basisOf(plan);
        Arrangement frames = new Arrangement(request, plan.direction(), GivenFit.radiusOf(basis), execution);
        List<SceneStar> stars = plan.stars().isEmpty() ? frames.commonStars() : plan.stars();
        FitSettings usual = FitKeys.settings(given, basis.functions().size())
                .withDegrees(plan.degrees())
                .withVariation(request.variationOf(plan))
                .withSmoothness(plan.smoothness())
                .withErrorsInVariables(plan.allowsForErrorsInVariables())
                .withPreparation(frames.preparation());
        FitSettings settings =
                plan.clip().isPresent() ? usual.withClip(plan.clip().getAsDouble()) : usual;
        PairFit fit = PairFit.of(
                new PairFit.Problem(frames, basis, request.selectorOf(plan), request.solver(), settings, plan, stars),
                skyCell(),
                execution);
        return new Fitted(frames, Optional.of(basis), stars, plan.modelError(), fit, warnings(request, fit));
    }

    /** The fit's own, without its advice on degrees that the user did not give: the design has found them the best. */
    private static List<String> warnings(GivenFit request, PairFit fit) {
        boolean given =
                request.scaleDegree().isPresent() || request.shapeDegree().isPresent();
        return fit.fit().map(Fit::warnings).orElse(List.of()).stream()
                .filter(warning -> given || !warning.startsWith("The scale's degree"))
                .toList();
    }

    private Optional<Integer> skyCell() {
        Optional<Integer> cell = given.section(Keys.PREPARE).find(Keys.SKY_CELL);
        if (cell.isPresent() && cell.get() != 0 && cell.get() < SkyBlocks.LEAST_CELL) {
            throw new ConfigurationException("prepare.skyCell: cells of " + cell.get()
                    + " pixels would take stars for sky; give " + SkyBlocks.LEAST_CELL + " or more, or 0 for no map");
        }
        return cell;
    }

    static Fitted apply(GivenFit request, SavedSolution saved, Execution execution) {
        Direction direction = DirectionChoice.choose(request);
        Arrangement frames = new Arrangement(
                request, direction, saved.solution().kernelField().radius(), execution);
        Solution solution = saved.solutionFor(frames.preparation(), RunRecord.convolved(direction));
        double modelError = request.modelError().orElse(0);
        return new Fitted(
                frames,
                Optional.empty(),
                frames.commonStars(),
                modelError,
                PairFit.applying(solution, saved.patches(), frames, modelError, execution),
                List.of());
    }
}
