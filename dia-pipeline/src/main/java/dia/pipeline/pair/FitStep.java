package dia.pipeline.pair;

import com.google.inject.Inject;
import dia.api.ConfigurationException;
import dia.api.basis.BasisSet;
import dia.api.selection.PixelSelector;
import dia.api.selection.SceneStar;
import dia.core.FitSettings;
import dia.core.Subtractor;
import dia.core.model.Solution;
import dia.core.run.Execution;
import dia.core.wiring.Configuration;
import dia.core.wiring.FitKeys;
import dia.pipeline.arrangement.Arrangement;
import dia.pipeline.arrangement.DirectionChoice;
import dia.pipeline.arrangement.PairFit;
import dia.pipeline.arrangement.PlannedSelector;
import dia.pipeline.configuration.Keys;
import dia.pipeline.plan.Direction;
import dia.pipeline.plan.FitPlan;
import java.util.List;
import java.util.Optional;

/** Runs the fit that a plan describes, or applies a saved solution in its place. */
final class FitStep {
    private static final int LEAST_CELL = 16;

    /**
     * A pair with its model.
     *
     * @param basis empty if a saved solution was applied
     * @param stars those that look constant, brightest first
     */
    record Fitted(
            Arrangement frames, Optional<BasisSet> basis, List<SceneStar> stars, double modelError, PairFit fit) {}

    private final Configuration given;

    @Inject
    FitStep(Configuration given) {
        this.given = given;
    }

    Fitted fit(GivenFit request, FitPlan plan, Execution execution) {
        BasisSet basis = request.basisOf(plan);
        Arrangement frames = new Arrangement(request, plan.direction(), GivenFit.radiusOf(basis), execution);
        List<SceneStar> stars = plan.stars().isEmpty() ? frames.commonStars() : plan.stars();
        PixelSelector selector = new PlannedSelector(request.selectorOf(plan), stars, plan.exclusions());
        FitSettings usual = FitKeys.settings(given, basis.functions().size())
                .withDegrees(plan.degrees())
                .withSmoothness(plan.smoothness())
                .withPreparation(frames.preparation());
        FitSettings settings =
                plan.clip().isPresent() ? usual.withClip(plan.clip().getAsDouble()) : usual;
        PairFit fit = PairFit.of(
                frames,
                noise -> new Subtractor(basis, noise, selector, request.solver(), settings),
                plan.modelError(),
                skyCell(),
                execution);
        return new Fitted(frames, Optional.of(basis), stars, plan.modelError(), fit);
    }

    private Optional<Integer> skyCell() {
        Optional<Integer> cell = given.section(Keys.PREPARE).find(Keys.SKY_CELL);
        if (cell.isPresent() && cell.get() != 0 && cell.get() < LEAST_CELL) {
            throw new ConfigurationException("prepare.skyCell: cells of " + cell.get()
                    + " pixels would take stars for sky; give " + LEAST_CELL + " or more, or 0 for no map");
        }
        return cell;
    }

    static Fitted apply(GivenFit request, SavedSolution saved, Execution execution) {
        Direction direction = DirectionChoice.choose(request);
        Arrangement frames =
                new Arrangement(request, direction, saved.solution().kernel().radius(), execution);
        Solution solution = saved.solutionFor(frames.preparation(), RunRecord.convolved(direction));
        double modelError = request.modelError().orElse(0);
        return new Fitted(
                frames,
                Optional.empty(),
                frames.commonStars(),
                modelError,
                PairFit.applying(solution, saved.patches(), frames, modelError, execution));
    }
}
