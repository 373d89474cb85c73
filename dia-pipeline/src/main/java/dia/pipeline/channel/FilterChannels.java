package dia.pipeline.channel;

import dia.api.DataException;
import dia.api.ImageLocation;
import dia.core.run.Execution;
import dia.pipeline.colour.Sampling;
import dia.pipeline.frames.FrameFaults;
import dia.pipeline.frames.SharedInputs;
import dia.pipeline.inspect.Inspection;
import dia.pipeline.project.ProjectPaths;
import dia.pipeline.stack.Stack;
import dia.pipeline.stack.StackJob;
import dia.pipeline.store.ChannelKey;
import dia.pipeline.store.SeriesStore;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/**
 * Opens a channel for each filter. The first one's reference defines the series' grid. The others are built on that grid, or else
 * aligned with it by their stars and used as they are.
 */
abstract class FilterChannels {
    /** A channel whose place on the grid is not yet known. */
    record Opened(SharedInputs shared, SeriesStore store, Channel.Origin origin, List<String> warnings) {}

    /** What a channel needs to make or to try a reference. */
    record Tools(
            BiFunction<List<ImageLocation>, Optional<ImageLocation>, Stack> stacker,
            Consumer<SharedInputs> trial,
            Execution execution) {}

    final SharedInputs stages;
    private final StackJob stacks;
    private final ProjectPaths paths;

    FilterChannels(SharedInputs stages, StackJob stacks, ProjectPaths paths) {
        this.stages = stages;
        this.stacks = stacks;
        this.paths = paths;
    }

    /** @param anchor as the user asked, for the first filter alone */
    abstract Opened open(FilterPlan.Group group, boolean isFirst, Optional<ImageLocation> anchor, Tools tools);

    /** Whether a channel has results, which must not be left out. */
    abstract boolean isBegun(FilterPlan.Group group);

    /** @param placing throws if the user's sources have no place on the grid */
    final Channels open(FilterPlan plan, Consumer<SeriesGrid> placing, Execution execution) {
        double share = 1.0 / plan.groups.size();
        FilterPlan.Group leading = plan.groups.get(0);
        Opened first = open(
                leading,
                true,
                plan.anchor,
                tools(stages, shared -> placing.accept(gridOf(shared)), execution.between(0, share)));
        Inspection onGrid = first.shared().reference().inspection();
        GridMap map = GridMap.of(Sampling.of(onGrid.frame().header()));
        List<Channel> all = new ArrayList<>(List.of(channel(leading, first, map)));
        List<Channels.Failure> failed = new ArrayList<>();
        List<String> warnings = new ArrayList<>(first.warnings());
        for (int k = 1; k < plan.groups.size(); k++) {
            FilterPlan.Group group = plan.groups.get(k);
            Execution part = execution.between(k * share, Math.min(1, (k + 1) * share));
            AtomicReference<GridMap> own = new AtomicReference<>(map);
            try {
                Opened opened = open(
                        group,
                        false,
                        Optional.empty(),
                        tools(
                                first.shared(),
                                shared -> group.reference()
                                        .ifPresent(any -> own.set(map.after(stages.aligner()
                                                .align(
                                                        onGrid,
                                                        shared.reference().inspection(),
                                                        part.silent())
                                                .transform()))),
                                part));
                all.add(channel(group, opened, Objects.requireNonNull(own.get())));
                warnings.addAll(opened.warnings());
            } catch (DataException unusable) {
                FrameFaults.rethrowCancellation(unusable);
                if (group.reference().isPresent() || isBegun(group)) {
                    throw unusable;
                }
                group.frames()
                        .forEach(frame -> failed.add(Channels.Failure.of(
                                frame,
                                "",
                                paths,
                                "no reference can be built in the filter " + group.filter() + ": "
                                        + unusable.getMessage())));
            }
        }
        return new Channels(gridOf(first.shared()), all, failed, warnings);
    }

    private static SeriesGrid gridOf(SharedInputs shared) {
        return SeriesGrid.of(shared.reference().inspection().frame());
    }

    private Tools tools(SharedInputs onGrid, Consumer<SharedInputs> trial, Execution execution) {
        return new Tools((frames, anchor) -> stacks.within(onGrid).build(frames, anchor, execution), trial, execution);
    }

    private static Channel channel(FilterPlan.Group group, Opened opened, GridMap map) {
        return new Channel(ChannelKey.of(group.filter()), opened.store(), map, any -> opened.shared(), opened.origin());
    }
}
