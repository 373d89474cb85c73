package dia.pipeline.pair;

import com.google.inject.Inject;
import dia.api.ConfigurationException;
import dia.api.plugin.Options;
import dia.core.run.Execution;
import dia.core.wiring.Configuration;
import dia.pipeline.align.AlignOptions;
import dia.pipeline.align.AlignedPair;
import dia.pipeline.align.Aligner;
import dia.pipeline.align.Alignment;
import dia.pipeline.align.AlignmentStage;
import dia.pipeline.configuration.Keys;
import dia.pipeline.inspect.Inspection;
import java.util.List;
import java.util.Optional;

/** Aligns a pair as the configuration says: by the transform that it gives, or else by the alignment stage. */
final class AlignmentStep {
    private final Configuration given;
    private final AlignmentStage stage;

    @Inject
    AlignmentStep(Configuration given, AlignmentStage stage) {
        this.given = given;
        this.stage = stage;
    }

    AlignedPair align(Inspection reference, Inspection target, Execution execution) {
        execution.report("aligning", 0, 1);
        Options options = options();
        Alignment found = hasTransform(options)
                ? Aligner.align(reference, target, options)
                : stage.align(reference, target, execution);
        return AlignedPair.of(
                reference,
                target,
                options.find(AlignOptions.METHOD).map(found::withMethod).orElse(found));
    }

    private static boolean hasTransform(Options options) {
        return options.isGiven(AlignOptions.DX) || options.isGiven(AlignOptions.DY);
    }

    /** An offset in whole pixels is one way of giving the transform. */
    private Options options() {
        Options options = given.section(AlignOptions.GROUP);
        Optional<Options> offset = given.values().find(Keys.REFERENCE_OFFSET);
        if (offset.isEmpty()) {
            return options;
        }
        if (hasTransform(options)) {
            throw new ConfigurationException(
                    "referenceOffset and align.dx or align.dy both place the reference; drop one");
        }
        return options.with(AlignOptions.DX, List.of((double) offset.get().get(Keys.OFFSET_X)))
                .with(AlignOptions.DY, List.of((double) offset.get().get(Keys.OFFSET_Y)));
    }
}
