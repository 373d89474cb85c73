package dia.pipeline.plan;

import dia.core.run.Execution;
import dia.core.wiring.PartKind;

/**
 * Plans the fit of an aligned pair. Whatever the user has given is used as given, so a plan's word on it counts for nothing.
 *
 * <p>It is immutable, and may be called from several threads at once. {@code CrossValidatedDesign} is the built-in one.
 */
@FunctionalInterface
public interface DesignStage {
    PartKind<DesignStage> KIND = PartKind.stage(
            "design", "How the direction, basis, degrees and pixels of a fit are chosen.", DesignStage.class);

    /** @throws dia.api.DataException if no fit can be planned for these frames */
    FitPlan design(DesignRequest request, Execution execution);
}
