package dia.pipeline.design;

import dia.api.plugin.Options;
import dia.api.plugin.Resources;
import dia.core.run.Execution;
import dia.core.wiring.PartKind;
import dia.core.wiring.StageProvider;
import dia.pipeline.arrangement.DirectionChoice;
import dia.pipeline.plan.DesignRequest;
import dia.pipeline.plan.DesignStage;
import dia.pipeline.plan.Direction;
import dia.pipeline.plan.FitPlan;
import java.util.Optional;

/**
 * Chooses the basis, radius and degrees that best predict each star from the others. The stars' second moments propose a
 * direction, and others are tried if that leaves much of their light. Immutable.
 */
public final class CrossValidatedDesign implements DesignStage {
    /** A direction that leaves more than this share of a star's light is challenged. */
    private static final double CHALLENGED = 0.03;

    /** The other must cut that to this share, since its blur would hide some of any error. */
    private static final double CURED = 0.7;

    public CrossValidatedDesign() {}

    @Override
    public FitPlan design(DesignRequest request, Execution execution) {
        Direction usual = DirectionChoice.choose(request);
        Designer.Design first = design(request, usual, execution);
        // A kernel can add a tail or a second image, but takes one away only by ringing.
        Optional<Direction> other = first.inWings() < -CHALLENGED
                ? DirectionChoice.opposite(usual, request)
                : DirectionChoice.againstAliasing(request).filter(blurred -> first.inCores() > CHALLENGED);
        return other.map(direction -> design(request, direction, execution))
                .filter(second -> second.misfit() < CURED * first.misfit())
                .orElse(first)
                .plan();
    }

    private static Designer.Design design(DesignRequest request, Direction direction, Execution execution) {
        return new Designer(request, TrialPair.of(request, direction, execution), execution).design();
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
