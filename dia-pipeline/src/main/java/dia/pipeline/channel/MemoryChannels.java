package dia.pipeline.channel;

import dia.api.ImageLocation;
import dia.api.io.Frame;
import dia.core.run.Execution;
import dia.pipeline.frames.Calibrating;
import dia.pipeline.frames.ColourFormat;
import dia.pipeline.frames.SharedInputs;
import dia.pipeline.project.ProjectPaths;
import dia.pipeline.stack.Stack;
import dia.pipeline.stack.StackJob;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** The filters of a series whose frames are in memory. */
public final class MemoryChannels extends FilterChannels {
    private final UnaryOperator<Frame> solving;

    /** @param solving gives a reference its WCS */
    public MemoryChannels(SharedInputs stages, StackJob stacks, UnaryOperator<Frame> solving) {
        super(stages, stacks, new ProjectPaths(""));
        this.solving = solving;
    }

    public Channels open(
            Calibrating.Sorted frames,
            List<ImageLocation> references,
            Optional<ImageLocation> anchor,
            Execution execution) {
        return open(new FilterPlan(stages, frames, references, anchor, FilterPlan.Stored.NONE), grid -> {}, execution);
    }

    @Override
    boolean isBegun(FilterPlan.Group group) {
        return false;
    }

    @Override
    Opened open(FilterPlan.Group group, boolean isFirst, Optional<ImageLocation> anchor, Tools tools) {
        ColourFormat format = stages.frames().stored();
        Optional<Stack> stack = group.reference().isPresent()
                ? Optional.empty()
                : Optional.of(tools.stacker().apply(group.frames(), anchor));
        Frame reference = stack.map(Stack::frame)
                .orElseGet(() -> format.extracted(format.read(group.reference().orElseThrow())));
        SharedInputs shared = stages.withReference(solving.apply(reference), tools.execution());
        tools.trial().accept(shared);
        Map<ImageLocation, Frame> frames = new LinkedHashMap<>();
        group.frames().forEach(frame -> frames.put(frame, format.read(frame)));
        return new Opened(
                shared,
                MemoryStore.of(frames, stack.map(Stack::members).orElse(List.of())),
                new Channel.Origin(Optional.empty(), stack.map(Stack::anchor)),
                List.of());
    }
}
