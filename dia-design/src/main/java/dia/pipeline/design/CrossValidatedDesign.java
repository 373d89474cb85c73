package dia.pipeline.design;

import dia.api.plugin.Options;
import dia.api.plugin.Resources;
import dia.core.run.Execution;
import dia.core.wiring.PartKind;
import dia.core.wiring.StageProvider;
import dia.pipeline.arrangement.DirectionChoice;
import dia.pipeline.arrangement.Widths;
import dia.pipeline.plan.DesignRequest;
import dia.pipeline.plan.DesignStage;
import dia.pipeline.plan.Direction;
import dia.pipeline.plan.FitPlan;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * Chooses the direction from the stars' second moments, the radius from their widths, and the basis and degrees that best predict
 * each star from the others. Immutable.
 */
public final class CrossValidatedDesign implements DesignStage {
    /** Sharp frames that leave a model error above this are tried again with a blur, which must cut it to this share. */
    private static final double ALIASED = 0.03;

    private static final double CURED = 0.7;

    public CrossValidatedDesign() {}

    @Override
    public FitPlan design(DesignRequest request, Execution execution) {
        Direction usual = DirectionChoice.choose(request);
        TrialPair setting = TrialPair.of(request, usual, UnaryOperator.identity(), execution);
        Optional<TrialPair> doubled = forDoubleImages(setting, request, execution);
        if (doubled.isPresent()) {
            return new Designer(request, doubled.get()).design(execution);
        }
        if (request.radius().isEmpty() && setting.stars().outgrow(setting.radius())) {
            setting = TrialPair.of(request, usual, Widths::withHalo, execution);
        }
        FitPlan plan = new Designer(request, setting).design(execution);
        if (plan.modelError() <= ALIASED) {
            return plan;
        }
        return DirectionChoice.againstAliasing(request)
                .map(blurred -> TrialPair.of(request, blurred, UnaryOperator.identity(), execution))
                .map(blurred -> new Designer(request, blurred).design(execution))
                .filter(other -> other.modelError() < CURED * plan.modelError())
                .orElse(plan);
    }

    /** Present if one frame's stars are double, and the other may be convolved. */
    private static Optional<TrialPair> forDoubleImages(TrialPair setting, DesignRequest request, Execution execution) {
        return setting.stars()
                .doubleImage()
                .flatMap(second -> Optional.of(DirectionChoice.fromSingle(!second.inTarget(), request))
                        .filter(direction -> direction.convolvesTarget() != second.inTarget())
                        .map(direction -> TrialPair.of(request, direction, widths -> widths.with(second), execution)));
    }

    /** Offers this as the stage {@code "cross-validated"}. */
    public static final class Provider implements StageProvider<DesignStage> {
        public Provider() {}

        @Override
        public PartKind<DesignStage> kind() {
            return DesignStage.KIND;
        }

        @Override
        public String name() {
            return "cross-validated";
        }

        @Override
        public String description() {
            return "Chooses what best predicts each star from the others.";
        }

        @Override
        public DesignStage create(Options options, Resources resources) {
            return new CrossValidatedDesign();
        }
    }
}
