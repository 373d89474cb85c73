package dia.pipeline.coadd;

import dia.core.run.Execution;
import dia.core.wiring.PartKind;
import dia.pipeline.inspect.Inspection;
import java.util.List;

/**
 * Combines the frames that were chosen for a reference. They come aligned, and matched in flux and sky.
 *
 * <p>It is immutable, and may be called from several threads at once. {@link WeightedMean} is the built-in one.
 */
@FunctionalInterface
public interface StackingStage {
    PartKind<StackingStage> KIND =
            PartKind.stage("stacking", "How a reference is built from frames.", StackingStage.class);

    /**
     * Returns the combination on the anchor's grid, in its units and with its sky.
     *
     * @param anchor which need not be among the layers
     * @param layers one or more, best first
     */
    Coadd combine(Inspection anchor, List<Layer> layers, Execution execution);
}
