package dia.pipeline.channel;

import dia.api.ImageLocation;
import dia.api.io.Frame;
import dia.api.io.Header;
import dia.core.run.Execution;
import dia.pipeline.colour.ColourPlanes;
import dia.pipeline.folder.ChannelFolder;
import dia.pipeline.folder.SeriesFolder;
import dia.pipeline.frames.Calibrating;
import dia.pipeline.frames.Filters;
import dia.pipeline.frames.SharedInputs;
import dia.pipeline.project.ProjectPaths;
import dia.pipeline.stack.StackJob;
import dia.pipeline.store.ChannelKey;
import dia.pipeline.store.PendingFrame;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** The filters of a series that has a folder. */
public final class FolderChannels extends FilterChannels {
    /**
     * What the user asks for.
     *
     * @param drop frames to delete, as {@code frames.csv} or their differences name them
     * @param solving gives a reference its WCS
     * @param placing throws if the user's sources have no place on the grid
     * @param replacing throws unless some frames, with their reference, are worth deleting the old results for
     */
    public record Request(
            Calibrating.Sorted frames,
            List<ImageLocation> references,
            Optional<ImageLocation> anchor,
            List<String> drop,
            UnaryOperator<Frame> solving,
            Consumer<SeriesGrid> placing,
            BiConsumer<List<PendingFrame>, SharedInputs> replacing) {}

    private final SeriesFolder folder;
    private final Request request;
    private final boolean resumes;
    private final List<String> drop;

    private FolderChannels(
            SharedInputs stages,
            StackJob stacks,
            ProjectPaths paths,
            SeriesFolder folder,
            Request request,
            boolean resumes) {
        super(stages, stacks, paths);
        this.folder = folder;
        this.request = request;
        this.resumes = resumes;
        drop = folder.namesOf(request.drop());
    }

    /** @param resumes whether the folder's series goes on; otherwise it is replaced */
    public static Channels open(
            SharedInputs stages,
            StackJob stacks,
            ProjectPaths paths,
            SeriesFolder folder,
            Request request,
            boolean resumes,
            Execution execution) {
        FolderChannels channels = new FolderChannels(stages, stacks, paths, folder, request, resumes);
        return channels.open(
                new FilterPlan(
                        stages,
                        request.frames(),
                        request.references(),
                        request.anchor(),
                        resumes ? channels.stored() : FilterPlan.Stored.NONE),
                request.placing(),
                execution);
    }

    private FilterPlan.Stored stored() {
        Optional<String> first = folder.firstKey().map(ChannelKey::filter);
        Header reference = first.isPresent() ? Header.empty() : folder.firstHeader();
        boolean separates = first.isPresent()
                || !(reference.cards().isEmpty() || ColourPlanes.isMosaic(reference, Optional.empty()));
        return new FilterPlan.Stored(
                first.or(() -> Optional.of(
                        separates ? Filters.of(reference, stages.job().configuration()) : "")),
                folder.otherKeys().stream().map(ChannelKey::filter).toList(),
                separates,
                folder.archived(request.frames().unreadable()));
    }

    @Override
    boolean isBegun(FilterPlan.Group group) {
        return folder.otherKeys().contains(ChannelKey.of(group.filter()));
    }

    @Override
    Opened open(FilterPlan.Group group, boolean isFirst, Optional<ImageLocation> anchor, Tools tools) {
        ChannelKey key = ChannelKey.of(group.filter());
        ChannelFolder channel = isFirst
                ? folder.first(key, group.frames(), request.solving(), !resumes)
                : folder.other(key, group.frames(), request.solving());
        Consumer<SharedInputs> trial = isFirst && !resumes && folder.hasResults()
                ? tools.trial()
                        .andThen(shared -> request.replacing()
                                .accept(
                                        group.frames().stream()
                                                .map(folder::onTrial)
                                                .toList(),
                                        shared))
                : tools.trial();
        ChannelFolder.Opened opened;
        if (channel.isBegun()) {
            opened = channel.resume(
                    group.reference(),
                    anchor,
                    drop,
                    trial,
                    (members, best) -> tools.stacker().apply(members, Optional.of(best)),
                    tools.execution());
        } else if (group.reference().isPresent()) {
            opened = channel.begin(group.reference().get(), trial, tools.execution());
        } else {
            opened = channel.begin(tools.stacker().apply(group.frames(), anchor), trial, tools.execution());
        }
        return new Opened(
                opened.shared(),
                opened.store(),
                new Channel.Origin(Optional.of(opened.reference()), opened.anchor()),
                opened.warnings());
    }
}
