package dia.pipeline.folder;

import dia.api.ConfigurationException;
import dia.api.DataException;
import dia.api.ImageLocation;
import dia.api.io.Frame;
import dia.api.io.Header;
import dia.pipeline.frames.ColourFormat;
import dia.pipeline.frames.FrameFaults;
import dia.pipeline.frames.SharedInputs;
import dia.pipeline.output.Destination;
import dia.pipeline.project.FrameNames;
import dia.pipeline.project.ProjectPaths;
import dia.pipeline.store.ChannelKey;
import dia.pipeline.store.PendingFrame;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** A series' folder, locked for one run. It has a {@link ChannelFolder} for each filter or chip. For one thread. */
public final class SeriesFolder implements AutoCloseable {
    private final FolderLayout layout;
    private final ProjectPaths paths;
    private final SharedInputs stages;
    private final Destination destination;
    private final FolderLock lock;

    private SeriesFolder(FolderLayout layout, ProjectPaths paths, SharedInputs stages, Destination destination) {
        this.layout = layout;
        this.paths = paths;
        this.stages = stages;
        this.destination = destination;
        lock = FolderLock.acquire(layout);
    }

    /** @throws ConfigurationException unless a series may write there, with these inputs */
    public static void check(FolderLayout layout, Destination destination, List<Path> inputs) {
        FolderCheck.require(layout, destination, inputs);
    }

    /** @throws ConfigurationException if another run has the folder */
    public static SeriesFolder lock(FolderLayout layout, ProjectPaths paths, SharedInputs stages, List<Path> inputs) {
        return new SeriesFolder(layout, paths, stages, Destination.of(true).protecting(inputs));
    }

    public Path root() {
        return layout.root();
    }

    /** Whether a series has been begun here, whatever has become of its files. */
    public boolean isBegun() {
        return Files.exists(layout.manifest())
                || hasResults()
                || FolderFiles.entries(layout.state()).stream()
                        .map(file -> String.valueOf(file.getFileName()))
                        .anyMatch(name -> !name.startsWith(FolderLock.NAME) && !name.startsWith("."));
    }

    /** Whether beginning again would delete any frame's results. */
    public boolean hasResults() {
        return layout.channels().stream()
                .anyMatch(channel -> !Inventory.names(channel).isEmpty());
    }

    /** That of the first filter; empty if the series was begun by release 0.1.0. */
    public Optional<ChannelKey> firstKey() {
        return Manifest.either(layout).flatMap(Manifest::key);
    }

    /** The header of the first filter's reference; empty if that cannot be read. */
    public Header firstHeader() {
        for (Path file : FolderLayout.packings(layout.reference())) {
            try {
                return stages.job().format().outline(ImageLocation.of(file)).header();
            } catch (DataException unreadable) {
                FrameFaults.rethrowCancellation(unreadable);
            }
        }
        return Header.empty();
    }

    /**
     * Those of the further filters, or of the chips, in the order of their names.
     *
     * @throws ConfigurationException if one has results and has lost its manifest
     */
    public List<ChannelKey> otherKeys() {
        return List.copyOf(others().keySet());
    }

    private Map<ChannelKey, FolderLayout> others() {
        Map<ChannelKey, FolderLayout> others = new LinkedHashMap<>();
        for (FolderLayout channel : layout.channels().stream().skip(1).toList()) {
            Optional<ChannelKey> key = Manifest.either(channel).flatMap(Manifest::key);
            if (key.isEmpty() && !Inventory.names(channel).isEmpty()) {
                throw Manifest.lost(channel);
            }
            key.ifPresent(known -> others.put(known, channel));
        }
        return others;
    }

    /**
     * The channel of the first filter.
     *
     * @param frames those of it that the run names
     * @param solving gives a reference its WCS
     * @param replaces whether the series begins
     */
    public ChannelFolder first(
            ChannelKey key, List<ImageLocation> frames, UnaryOperator<Frame> solving, boolean replaces) {
        return new ChannelFolder(layout, paths, stages, key, frames, solving, replaces);
    }

    /** Any other filter's, new or not. */
    public ChannelFolder other(ChannelKey key, List<ImageLocation> frames, UnaryOperator<Frame> solving) {
        return new ChannelFolder(layoutOf(key), paths, stages, key, frames, solving, false);
    }

    /** @param warn is told what had to be restored */
    public MosaicFolder asMosaic(Consumer<String> warn) {
        return new MosaicFolder(this, layout, paths, stages, warn);
    }

    FolderLayout layoutOf(ChannelKey key) {
        Map<ChannelKey, FolderLayout> others = others();
        FolderLayout channel = others.get(key);
        if (channel == null) {
            channel = layout.of(new ResultNames(
                            others.values().stream().map(FolderLayout::channel).toList())
                    .take(ResultNames.plain(key.words())));
            destination.check(List.of(channel.reference()));
        }
        return channel;
    }

    /** @throws ConfigurationException if the series in the folder is of the other kind */
    public void requireKind(boolean mosaic) {
        if (Manifest.either(layout).isPresent()
                && firstKey().filter(ChannelKey::isChip).isPresent() != mosaic) {
            throw Manifest.mismatch(layout, "it was begun " + (mosaic ? "without" : "with") + " --mosaic");
        }
    }

    /** A frame to be read on trial. Its results must not be kept. */
    public PendingFrame onTrial(ImageLocation frame) {
        return new FrameFile(layout, paths, ResultNames.stem(frame), paths.label(frame), frame, false, "");
    }

    /**
     * The names of the frames that are to be dropped.
     *
     * @param texts as {@code frames.csv} or their differences name them
     * @throws ConfigurationException if one means no exposure, or several
     */
    public List<String> namesOf(List<String> texts) {
        List<Inventory> all = texts.isEmpty()
                ? List.of()
                : layout.channels().stream()
                        .map(channel -> Inventory.of(channel, List.of()))
                        .toList();
        return texts.stream()
                .flatMap(text -> Deletion.namesOf(text, all, layout).stream())
                .distinct()
                .toList();
    }

    /**
     * An image of the series, whose file cannot be read any more.
     *
     * @param channel empty for the first filter
     */
    public record Archived(ImageLocation named, ImageLocation image, Optional<ChannelKey> channel) {}

    /** What the series has of some frames that have no header to tell their channels by. */
    public List<Archived> archived(List<ImageLocation> unreadable) {
        Map<Path, List<ImageLocation>> byFile = unreadable.stream()
                .collect(Collectors.groupingBy(
                        frame -> FrameNames.identity(frame).file()));
        Set<Archived> found = new LinkedHashSet<>();
        for (FolderLayout channel : unreadable.isEmpty() ? List.<FolderLayout>of() : layout.channels()) {
            Optional<ChannelKey> key = channel.equals(layout)
                    ? Optional.empty()
                    : Manifest.either(channel).flatMap(Manifest::key);
            for (FrameRecord record : Inventory.of(channel, List.of()).records()) {
                ImageLocation place = record.input().location();
                byFile.getOrDefault(place.file(), List.of()).stream()
                        .filter(frame -> frame.part().isEmpty()
                                || frame.part()
                                        .equals(ColourFormat.wholeOf(place).part())
                                || frame.part().equals(place.part()))
                        .forEach(
                                frame -> found.add(new Archived(frame, FrameNames.withFile(place, frame.file()), key)));
            }
        }
        return List.copyOf(found);
    }

    @Override
    public void close() {
        lock.close();
    }
}
