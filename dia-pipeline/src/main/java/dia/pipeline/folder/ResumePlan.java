package dia.pipeline.folder;

import dia.api.ImageLocation;
import dia.core.run.Execution;
import dia.pipeline.frames.FrameTimes;
import dia.pipeline.frames.SharedInputs;
import dia.pipeline.project.ProjectPaths;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Compares the frames that a run names with those in the folder, and decides which to subtract and under what names.
 * Every subtracted frame stays in the series, named or not. Making the plan changes no file.
 */
final class ResumePlan {
    /** Why a frame is subtracted. */
    enum Cause {
        NEW,
        /** It is a new exposure, in the place of one that the series has. */
        NAME_REUSED,
        /** It is an exposure that the series has, in a file of other content. */
        CHANGED,
        /** Its stored files cannot be verified. */
        DAMAGED,
        /** It has files, but no record. */
        UNRECORDED
    }

    /** A frame to subtract. */
    record Task(FrameFile frame, Cause cause) {}

    /**
     * Files that have no record.
     *
     * @param ofSeries whether anything shows that the series wrote them
     */
    private record Leftover(String name, double time, boolean ofSeries) {
        /** They are a frame's if they have its time, or its name where either has no time. */
        boolean areOf(String stem, double frameTime) {
            return FrameTimes.areSame(time, frameTime)
                    ? ofSeries || ResultNames.suits(name, stem)
                    : Double.isNaN(time + frameTime) && ResultNames.suits(name, stem);
        }
    }

    final Inventory inventory;
    /** The subtracted frames by name, with their places brought up to date. */
    final Map<String, Verification> stored = new LinkedHashMap<>();

    final List<Task> tasks = new ArrayList<>();

    private final FolderLayout layout;
    private final ProjectPaths paths;
    private final Execution execution;
    private final FrameMatching matching;
    private final List<ImageLocation> unknown;

    ResumePlan(
            FolderLayout layout,
            ProjectPaths paths,
            Inventory inventory,
            List<ImageLocation> frames,
            SharedInputs stages,
            Execution execution) {
        this.layout = layout;
        this.paths = paths;
        this.inventory = inventory;
        this.execution = execution;
        for (FrameRecord record : inventory.records()) {
            execution.report("verifying", stored.size(), inventory.records().size());
            stored.put(
                    record.name(), Verification.of(record, layout, stages.job().format()));
        }
        matching = new FrameMatching(inventory.records(), stages);
        unknown = new ArrayList<>(frames);
        Map<String, ImageLocation> named = new HashMap<>();
        BiConsumer<FrameRecord, ImageLocation> recognised = (record, frame) -> {
            named.put(record.name(), frame);
            move(record.name(), frame);
        };
        match(matching::inPlace, recognised);
        match(matching::moved, recognised);
        match(matching::absent, (record, frame) -> {});
        Set<String> changed = new HashSet<>();
        match(matching::sameExposure, (record, frame) -> {
            changed.add(record.name());
            tasks.add(new Task(file(record.name(), frame, record.firstContent()), Cause.CHANGED));
        });
        stored.values().stream()
                .filter(frame -> !frame.isSound())
                .map(Verification::record)
                .filter(record -> !changed.contains(record.name()))
                .forEach(record -> Optional.ofNullable(named.get(record.name()))
                        .or(record.input()::find)
                        .ifPresent(source -> redo(record, source)));
        addUnknown();
    }

    private void match(
            Function<ImageLocation, Optional<FrameRecord>> finder, BiConsumer<FrameRecord, ImageLocation> action) {
        List<ImageLocation> frames = List.copyOf(unknown);
        unknown.clear();
        for (ImageLocation frame : frames) {
            execution.checkCancelled();
            finder.apply(frame).ifPresentOrElse(record -> action.accept(record, frame), () -> unknown.add(frame));
        }
    }

    private void move(String name, ImageLocation frame) {
        stored.computeIfPresent(name, (key, old) -> {
            Fingerprint place = old.record().input().refreshed(frame, paths.isRelative(frame));
            return old.with(old.record().movedTo(paths.label(frame), place));
        });
    }

    private FrameFile file(String name, ImageLocation frame, String firstContent) {
        return new FrameFile(layout, paths, name, paths.label(frame), frame, paths.isRelative(frame), firstContent);
    }

    private void redo(FrameRecord record, ImageLocation source) {
        FrameFile frame = new FrameFile(
                layout,
                paths,
                record.name(),
                record.summary().label(),
                source,
                record.input().relative(),
                record.firstContent());
        tasks.add(new Task(frame, Cause.DAMAGED));
    }

    private void addUnknown() {
        if (unknown.isEmpty()) {
            return;
        }
        Set<String> foreign = Inventory.ofOthers(layout);
        List<Leftover> leftovers = leftovers(foreign);
        ResultNames names = new ResultNames(Stream.of(
                        stored.keySet().stream(),
                        foreign.stream(),
                        leftovers.stream().map(Leftover::name))
                .flatMap(some -> some)
                .toList());
        for (ImageLocation frame : unknown) {
            execution.checkCancelled();
            String stem = ResultNames.stem(frame);
            double time = leftovers.isEmpty() ? Double.NaN : matching.time(frame);
            Optional<Leftover> own =
                    leftovers.stream().filter(files -> files.areOf(stem, time)).findFirst();
            own.ifPresent(leftovers::remove);
            boolean reused = matching.formerlyAt(frame)
                    .map(record -> stored.get(record.name()))
                    .filter(old -> old.record().input().find().isEmpty())
                    .isPresent();
            Cause cause = own.isPresent() ? Cause.UNRECORDED : reused ? Cause.NAME_REUSED : Cause.NEW;
            tasks.add(new Task(file(own.map(Leftover::name).orElseGet(() -> names.take(frame)), frame, ""), cause));
        }
    }

    private List<Leftover> leftovers(Set<String> foreign) {
        Set<String> ofSeries = Set.copyOf(inventory.unrecorded());
        return Stream.concat(inventory.unrecorded().stream(), Inventory.images(layout).stream())
                .filter(name -> !stored.containsKey(name) && !foreign.contains(name))
                .distinct()
                .map(name -> new Leftover(name, timeOfDifference(name), ofSeries.contains(name)))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private double timeOfDifference(String name) {
        return FolderLayout.packings(layout.difference(name)).stream()
                .filter(Files::isRegularFile)
                .mapToDouble(file -> matching.time(ImageLocation.of(file)))
                .findFirst()
                .orElse(Double.NaN);
    }
}
