package dia.pipeline.channel;

import dia.api.ConfigurationException;
import dia.api.DataException;
import dia.api.ImageLocation;
import dia.api.io.Card;
import dia.api.io.Frame;
import dia.api.io.Window;
import dia.core.run.Execution;
import dia.pipeline.folder.MosaicFolder;
import dia.pipeline.folder.SeriesFolder;
import dia.pipeline.frames.Calibrating;
import dia.pipeline.frames.FrameFaults;
import dia.pipeline.frames.SharedInputs;
import dia.pipeline.montage.FocalPlane;
import dia.pipeline.montage.Footprint;
import dia.pipeline.mosaic.Chip;
import dia.pipeline.mosaic.ChipReader;
import dia.pipeline.mosaic.MosaicReference;
import dia.pipeline.output.Destination;
import dia.pipeline.project.ProjectPaths;
import dia.pipeline.stack.MosaicStack;
import dia.pipeline.stack.MosaicStackJob;
import dia.pipeline.stack.Stack;
import dia.pipeline.store.ChannelKey;
import dia.pipeline.wcs.Wcs;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Opens the channels of a mosaic's series: in each filter, one for each chip. No chip's reference stays in memory but the last that was used. */
public final class MosaicChannels {

    private final SharedInputs stages;
    private final Supplier<MosaicStackJob> stacker;
    private final ProjectPaths paths;
    private final SeriesFolder series;
    private final FolderChannels.Request request;
    private final List<String> warnings = new ArrayList<>();
    private final List<Channels.Failure> failed = new ArrayList<>();
    private final MosaicFolder folder;
    private final ChipReader reader;
    private final LastReference last;
    private final ChipMasters masters;

    /** Of the mosaics that this run has built, by filter. */
    private final Map<String, MosaicStack> stacks = new HashMap<>();

    /** @throws ConfigurationException if the configuration does not suit a mosaic */
    public MosaicChannels(
            SharedInputs stages,
            Supplier<MosaicStackJob> stacker,
            ProjectPaths paths,
            SeriesFolder series,
            FolderChannels.Request request) {
        this.stages = stages;
        this.stacker = stacker;
        this.paths = paths;
        this.series = series;
        this.request = request;
        folder = series.asMosaic(warnings::add);
        reader = new ChipReader(stages.job().format(), stages.job().configuration(), paths);
        last = new LastReference(paths);
        reader.requireFitForMosaics();
        masters = new ChipMasters(stages, reader, request.frames().others(), series.root());
    }

    /** @param resumes whether the folder's series goes on; otherwise it is replaced */
    public Channels open(boolean resumes, Execution execution) {
        List<ChannelKey> stored = resumes ? series.otherKeys() : List.of();
        List<SeriesFolder.Archived> archived =
                resumes ? series.archived(request.frames().unreadable()) : List.of();
        Set<ImageLocation> gone =
                archived.stream().map(SeriesFolder.Archived::named).collect(Collectors.toSet());
        Calibrating.Sorted frames = request.frames();
        FilterPlan plan = new FilterPlan(
                stages,
                new Calibrating.Sorted(
                        frames.lights().stream()
                                .filter(light -> !gone.contains(light))
                                .toList(),
                        frames.readable(),
                        List.of()),
                request.references(),
                request.anchor(),
                new FilterPlan.Stored(
                        series.firstKey().filter(any -> resumes).map(ChannelKey::filter),
                        stored.stream().map(ChannelKey::filter).toList(),
                        true,
                        List.of()));
        List<String> drop = series.namesOf(request.drop());
        FilterPlan.Group first = plan.groups.get(0);
        ImageLocation leading = resumes
                ? first.reference().orElse(ImageLocation.of(folder.built(first.filter(), true)))
                : begin(first, plan.anchor, execution);
        if (resumes) {
            folder.resume(leading);
        }
        FocalPlane plane = reference(leading).plane();
        SeriesGrid grid = gridOf(plane);
        request.placing().accept(grid);
        List<Channel> all = new ArrayList<>();
        for (FilterPlan.Group group : plan.groups) {
            List<ChannelKey> known = stored.stream()
                    .filter(key -> key.filter().equals(group.filter()))
                    .toList();
            ImageLocation template = group.equals(first)
                    ? leading
                    : group.reference().orElseGet(() -> built(group, known.isEmpty(), execution));
            MosaicReference reference = reference(template);
            List<Chip> chips = overlapping(group.frames(), reference);
            Map<ChannelKey, List<ImageLocation>> sorted = ChipPlan.of(group.filter(), chips, plane.footprint(), known);
            archived.forEach(frame -> frame.channel().map(sorted::get).ifPresent(named -> named.add(frame.image())));
            Cutter cutter = new Cutter(reference, chips, plane, execution.silent());
            sorted.forEach((key, named) -> {
                execution.report("cutting references", all.size(), all.size() + sorted.size());
                try {
                    MosaicFolder.Opened opened =
                            folder.open(key, named, template, () -> cutter.cut(key), members(key), drop);
                    all.add(channel(key, opened, plane, masters.stored(key.chip(), named, warnings::add, execution)));
                } catch (DataException unusable) {
                    FrameFaults.rethrowCancellation(unusable);
                    if (known.contains(key)) {
                        throw unusable;
                    }
                    named.forEach(frame -> failed.add(
                            Channels.Failure.of(frame, key.chip(), paths, String.valueOf(unusable.getMessage()))));
                }
            });
            warnings.addAll(reference.warnings());
        }
        return new Channels(grid, all, failed, warnings);
    }

    private static SeriesGrid gridOf(FocalPlane plane) {
        return SeriesGrid.of(
                plane.header()
                        .with(Card.of("NAXIS1", plane.grid().width(), ""))
                        .with(Card.of("NAXIS2", plane.grid().height(), "")),
                plane.grid());
    }

    private MosaicReference reference(ImageLocation template) {
        return new MosaicReference(template, reader, stages.job()::inspectReference);
    }

    /** The old series goes only once the list has its place, and a chip has been subtracted. */
    private ImageLocation begin(FilterPlan.Group first, Optional<ImageLocation> anchor, Execution execution) {
        ImageLocation template = first.reference().orElseGet(() -> {
            stack(first, anchor, execution);
            return ImageLocation.of(folder.staging());
        });
        MosaicReference reference = reference(template);
        request.placing().accept(gridOf(reference.plane()));
        List<Chip> chips = overlapping(first.frames(), reference);
        if (chips.isEmpty()) {
            throw new DataException("no chip can be subtracted. The first: "
                    + failed.get(0).frame().reason());
        }
        failed.clear();
        if (series.hasResults()) {
            Frame cutout = reference
                    .cutout(List.of(chips.get(0).requireFootprint()), execution.silent())
                    .orElseThrow()
                    .frame();
            request.replacing()
                    .accept(
                            chips.stream()
                                    .filter(chip ->
                                            chip.name().equals(chips.get(0).name()))
                                    .map(chip -> series.onTrial(chip.location()))
                                    .toList(),
                            masters.fromFrames(chips.get(0).name(), List.of()).withReference(cutout, execution));
        }
        folder.clear();
        masters.clear();
        ImageLocation kept = first.reference().orElseGet(() -> folder.keep(first.filter(), true));
        folder.begin(
                new ChannelKey(
                        first.filter(),
                        "",
                        Optional.of(Window.whole(reference.plane().grid()))),
                kept);
        return kept;
    }

    private ImageLocation built(FilterPlan.Group group, boolean isNew, Execution execution) {
        if (!isNew) {
            return ImageLocation.of(folder.built(group.filter(), false));
        }
        stack(group, Optional.empty(), execution);
        return folder.keep(group.filter(), false);
    }

    private void stack(FilterPlan.Group group, Optional<ImageLocation> anchor, Execution execution) {
        List<ImageLocation> frames = Stream.concat(
                        group.frames().stream(),
                        request.frames().others().stream().map(Calibrating.Located::location))
                .toList();
        MosaicStack stack = stacker.get().write(frames, anchor, folder.staging(), Destination.of(true), execution);
        stack.chips()
                .forEach(chip -> chip.failure()
                        .ifPresent(
                                reason -> warnings.add("the reference lacks the chip " + chip.name() + ": " + reason)));
        stacks.put(group.filter(), stack);
    }

    private List<Stack.Member> members(ChannelKey key) {
        return Optional.ofNullable(stacks.get(key.filter())).stream()
                .flatMap(stack -> stack.chips().stream())
                .filter(chip -> chip.name().equals(key.chip()))
                .flatMap(chip -> chip.members().stream())
                .toList();
    }

    /** The other chips fail. */
    private List<Chip> overlapping(List<ImageLocation> files, MosaicReference reference) {
        List<Chip> usable = new ArrayList<>();
        for (ImageLocation file : files) {
            List<Chip> chips = List.of();
            try {
                chips = reader.chips(file);
            } catch (DataException unreadable) {
                FrameFaults.rethrowCancellation(unreadable);
                failed.add(Channels.Failure.of(file, "", paths, String.valueOf(unreadable.getMessage())));
            }
            for (Chip chip : chips) {
                try {
                    if (!reference.overlaps(chip.requireFootprint())) {
                        throw reference.miss(chip);
                    }
                    usable.add(chip);
                } catch (DataException unplaced) {
                    failed.add(Channels.Failure.of(
                            chip.location(), chip.name(), paths, String.valueOf(unplaced.getMessage())));
                }
            }
        }
        return usable;
    }

    private Channel channel(
            ChannelKey key, MosaicFolder.Opened opened, FocalPlane plane, Supplier<SharedInputs> calibrating) {
        Wcs wcs = Wcs.of(stages.job()
                        .format()
                        .outline(ImageLocation.of(opened.reference()))
                        .header())
                .orElseThrow();
        return new Channel(
                key,
                opened.store(),
                GridMap.between(wcs, plane.wcs()),
                execution -> last.of(opened.reference(), calibrating, execution),
                new Channel.Origin(Optional.of(opened.reference()), Optional.empty()));
    }

    /** Compares the reference's chips by the frames' stars only once a cutout is wanted, which a resumed run may never do. */
    private final class Cutter {
        private final MosaicReference reference;
        private final List<Chip> witnesses;
        private final FocalPlane plane;
        private final Execution execution;
        private @Nullable MosaicReference tied;

        Cutter(MosaicReference reference, List<Chip> witnesses, FocalPlane plane, Execution execution) {
            this.reference = reference;
            this.witnesses = witnesses;
            this.plane = plane;
            this.execution = execution;
        }

        Frame cut(ChannelKey key) {
            tied = tied == null ? reference.tiedBy(witnesses, stages.job()::inspectTarget, execution) : tied;
            Frame cutout = Footprint.around(plane.footprint()
                            .ofWindow(key.extent().orElseThrow())
                            .borderOn(reference.plane().footprint()))
                    .flatMap(box -> Objects.requireNonNull(tied).cutout(box, execution))
                    .orElseThrow(() ->
                            new DataException(reference.name() + " has nothing where the chip " + key.chip() + " lies"))
                    .frame();
            warnings.addAll(cutout.notes());
            return cutout;
        }
    }
}
