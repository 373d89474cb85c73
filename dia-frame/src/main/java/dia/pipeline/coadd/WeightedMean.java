package dia.pipeline.coadd;

import dia.api.plugin.Options;
import dia.api.plugin.Resources;
import dia.core.run.Execution;
import dia.core.wiring.PartKind;
import dia.core.wiring.StageProvider;
import dia.pipeline.inspect.Inspection;
import java.util.List;

/** The mean of the layers, each weighted by the inverse of its sky's variance, without what only one of them shows. Immutable. */
public final class WeightedMean implements StackingStage {
    public WeightedMean() {}

    @Override
    public Coadd combine(Inspection anchor, List<Layer> layers, Execution execution) {
        return Coaddition.of(anchor, layers, execution);
    }

    /** Offers this as the stage {@code "mean"}. */
    public static final class Provider implements StageProvider<StackingStage> {
        public Provider() {}

        @Override
        public PartKind<StackingStage> kind() {
            return StackingStage.KIND;
        }

        @Override
        public String name() {
            return "mean";
        }

        @Override
        public String description() {
            return "The weighted mean, without what only one frame shows.";
        }

        @Override
        public StackingStage create(Options options, Resources resources) {
            return new WeightedMean();
        }
    }
}
