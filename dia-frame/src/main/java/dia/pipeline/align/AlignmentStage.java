package dia.pipeline.align;

import dia.core.run.Execution;
import dia.core.wiring.PartKind;
import dia.pipeline.inspect.Inspection;

/**
 * Finds where a reference lies on a target. A stack asks it too, with each frame as the reference and the anchor as the target.
 *
 * <p>It is immutable, and may be called from several threads at once. {@link Aligner#align} is the built-in one; a plug-in finds a
 * {@link Transform} in its own way, and returns {@link Alignment#of} that.
 */
@FunctionalInterface
public interface AlignmentStage {
    PartKind<AlignmentStage> KIND =
            PartKind.stage("align", "How the reference is aligned with the target.", AlignmentStage.class);

    /** @throws dia.api.DataException if the frames cannot be aligned */
    Alignment align(Inspection reference, Inspection target, Execution execution);
}
