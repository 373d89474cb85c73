package dia.pipeline.inspect;

import dia.api.io.Frame;
import dia.core.run.Execution;
import dia.core.wiring.PartKind;

/**
 * Measures one frame: its sky, noise, stars, seeing and defects. Every later stage works from the result, and its
 * {@link Inspection#stars} are the frame's one table of stars.
 *
 * <p>Like every stage, it is immutable, may be called from several threads at once, and gives the same result for the same
 * input. {@link Inspector#inspect} is the built-in one; a plug-in may amend its result, or make its own with {@link Inspection#of}.
 */
@FunctionalInterface
public interface InspectionStage {
    PartKind<InspectionStage> KIND = PartKind.stage(
            "inspect", "How a frame's sky, noise, stars and defects are measured.", InspectionStage.class);

    /**
     * Returns an inspection on the frame's own grid, with its name and header, in which the pixels that its mask calls bad are still marked.
     *
     * @param settings whose given values are to be used as given
     * @throws dia.api.DataException if the frame cannot be used
     */
    Inspection inspect(Frame frame, InspectionSettings settings, Execution execution);
}
