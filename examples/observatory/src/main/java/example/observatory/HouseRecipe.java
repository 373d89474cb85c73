package example.observatory;

import dia.api.plugin.Option;
import dia.api.plugin.Options;
import dia.api.plugin.Resources;
import dia.core.model.Degrees;
import dia.core.run.Execution;
import dia.core.wiring.PartChoice;
import dia.core.wiring.PartKind;
import dia.core.wiring.StageProvider;
import dia.pipeline.design.CrossValidatedDesign;
import dia.pipeline.plan.DesignRequest;
import dia.pipeline.plan.DesignStage;
import dia.pipeline.plan.FitPlan;
import java.util.List;

/** One model for every frame of a long campaign, so that its light curves have no steps. Which stars to fit is left to dia's own design. */
public final class HouseRecipe implements DesignStage {
    private static final Option<Integer> RADIUS = Option.integer("radius", "Radius of the kernel.", 2, 20)
            .withUnit("pixels")
            .withDefault(7);

    private final int radius;

    HouseRecipe(int radius) {
        this.radius = radius;
    }

    @Override
    public FitPlan design(DesignRequest request, Execution execution) {
        FitPlan usual = new CrossValidatedDesign().design(request, execution);
        // Options go by name, so this one also gives the radius of the basis.
        FitPlan plan = FitPlan.of(usual.direction(), new Degrees(0, 0, 1))
                .withBasis(PartChoice.of("mixed").with(RADIUS, radius))
                .withStars(usual.stars())
                .withWeights(usual.weights())
                .withErrorsInVariables(true)
                .withModelError(usual.modelError())
                .withChoice("the observatory's own model");
        plan = usual.clip().isPresent() ? plan.withClip(usual.clip().getAsDouble()) : plan;
        return usual.selector().map(plan::withSelector).orElse(plan);
    }

    /** Offers this as the stage {@code "house-recipe"}. */
    public static final class Provider implements StageProvider<DesignStage> {
        public Provider() {}

        @Override
        public PartKind<DesignStage> kind() {
            return DesignStage.KIND;
        }

        @Override
        public String name() {
            return "house-recipe";
        }

        @Override
        public String description() {
            return "The same mixed-resolution kernel for every frame.";
        }

        @Override
        public List<Option<?>> options() {
            return List.of(RADIUS);
        }

        @Override
        public DesignStage create(Options options, Resources resources) {
            return new HouseRecipe(options.get(RADIUS));
        }
    }
}
