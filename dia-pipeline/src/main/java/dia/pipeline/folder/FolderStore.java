package dia.pipeline.folder;

import dia.api.ImageLocation;
import dia.core.run.Execution;
import dia.pipeline.frames.SharedInputs;
import dia.pipeline.project.ProjectPaths;
import dia.pipeline.store.FrameSummary;
import dia.pipeline.store.PendingFrame;
import dia.pipeline.store.SeriesStore;
import dia.pipeline.store.StoredFrame;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A locked folder as the store of one run. It carries out a {@link ResumePlan}, and tells the user what it found. */
final class FolderStore implements SeriesStore {
    private static final int MOST_OF_A_KIND = 10;

    private final FolderLayout layout;
    private final ProjectPaths paths;
    private final Manifest manifest;
    private final List<ImageLocation> frames;
    private final List<String> dropped;
    private final SharedInputs stages;

    /** What has happened to the folder in this run, by kind. */
    private final Map<String, List<String>> events = new LinkedHashMap<>();

    private @Nullable ResumePlan plan;

    /** @param dropped the names of frames that have just been removed */
    FolderStore(
            FolderLayout layout,
            ProjectPaths paths,
            Manifest manifest,
            List<ImageLocation> frames,
            List<String> dropped,
            SharedInputs stages) {
        this.layout = layout;
        this.paths = paths;
        this.manifest = manifest;
        this.frames = frames;
        this.dropped = dropped;
        this.stages = stages;
    }

    @Override
    public List<PendingFrame> pending(Execution execution) {
        if (!dropped.isEmpty() && plan == null) {
            note(events, "dropped", "dropped from the series, as asked: " + String.join(", ", dropped));
        }
        Inventory inventory = Inventory.of(layout, dropped);
        ResumePlan made = new ResumePlan(layout, paths, inventory, frames, stages, execution);
        plan = made;
        inventory.failed().forEach(name -> FolderFiles.delete(layout.record(name)));
        for (String name : inventory.restored()) {
            note(events, "restored", layout.record(name) + " was damaged or missing, and is restored from its copy");
        }
        for (Verification frame : made.stored.values()) {
            execution.checkCancelled();
            frame.record().update(layout);
            if (!frame.notice().isEmpty()) {
                note(events, "repacked", frame.notice());
            }
        }
        return made.tasks.stream().<PendingFrame>map(ResumePlan.Task::frame).toList();
    }

    @Override
    public Contents contents(List<FrameSummary> outcomes) {
        ResumePlan done = Objects.requireNonNull(plan);
        Map<String, Verification> stored = new TreeMap<>(done.stored);
        List<String> unrecorded = new ArrayList<>(done.inventory.unrecorded());
        List<FrameSummary> failed = new ArrayList<>();
        Set<String> written = new HashSet<>();
        Map<String, String> refusals = new TreeMap<>();
        for (int k = 0; k < outcomes.size(); k++) {
            FrameSummary outcome = outcomes.get(k);
            ResumePlan.Task task = done.tasks.get(k);
            if (outcome.figures().isPresent()) {
                announce(task, stored.put(outcome.name(), Verification.sound(record(outcome.name()), layout)));
                written.add(outcome.name());
                unrecorded.remove(outcome.name());
            } else if (task.cause() == ResumePlan.Cause.DAMAGED) {
                refusals.put(outcome.name(), outcome.reason());
            } else {
                failed.add(outcome);
            }
        }
        Map<String, List<String>> warnings = new LinkedHashMap<>(events);
        List<StoredFrame> results = new ArrayList<>();
        List<String> atRisk = new ArrayList<>(unrecorded);
        stored.forEach((name, frame) -> {
            String faults = frame.faults(layout);
            results.add(
                    new FrameResults(layout, frame, faults, manifest.weightOf(frame.record()), written.contains(name)));
            if (!frame.isSound()) {
                note(warnings, "damaged", damage(frame, faults, refusals.getOrDefault(name, "")));
            }
            if (!frame.isMeasurable()) {
                atRisk.add(name);
            }
        });
        failed.forEach(frame -> unrecorded.remove(frame.name()));
        unrecorded.forEach(name -> failed.add(withoutRecord(name)));
        ReplacedFiles.keepLightCurves(layout, atRisk);
        return new Contents(
                results,
                failed,
                warnings.values().stream().flatMap(FolderStore::capped).toList());
    }

    private FrameRecord record(String name) {
        return FrameRecord.read(name, layout.record(name), layout.root()).orElseThrow(() -> {
            IOException cause = new NoSuchFileException("it was just written, and cannot be read back");
            return FolderFiles.failure(layout.record(name), cause);
        });
    }

    private void announce(ResumePlan.Task task, @Nullable Verification old) {
        String label = task.frame().label();
        String kept = "; old files that differ from the new ones are in " + layout.replaced();
        String words =
                switch (task.cause()) {
                    case NEW -> "";
                    case NAME_REUSED ->
                        label
                                + " is another exposure than it was. Both are in the series, and this one's files are called "
                                + task.frame().name();
                    case CHANGED -> label + " has changed since it was subtracted, and was subtracted again" + kept;
                    case DAMAGED ->
                        label + " was subtracted again, since its "
                                + Objects.requireNonNull(old).damagedParts() + " could not be verified" + kept;
                    case UNRECORDED -> label + " had files but no sound record, and was subtracted again" + kept;
                };
        if (!words.isEmpty()) {
            note(events, task.cause().name(), words);
        }
    }

    private String damage(Verification frame, String faults, String refusal) {
        String name = frame.record().name();
        return frame.record().summary().label() + ": in " + layout.root() + ", " + faults + ", and the frame "
                + (refusal.isEmpty() ? "is no longer where it was" : "cannot be subtracted again (" + refusal + ")")
                + (frame.isMeasurable()
                        ? ". Its fluxes do not rest on that file"
                        : ". Its rows are flagged unverified, and nothing more can be measured on it")
                + ". Restore the file or name the frame again; --drop " + name + " removes the epoch";
    }

    private FrameSummary withoutRecord(String name) {
        ImageLocation difference = ImageLocation.of(layout.difference(name));
        return FrameSummary.failed(
                name,
                name,
                difference.absolute(),
                "its record in dia-state is damaged or missing, so it has no rows. Its files are kept, and so are the"
                        + " last light curves, in replaced. Restore the record or name the frame again; --drop " + name
                        + " removes it");
    }

    private static void note(Map<String, List<String>> into, String kind, String words) {
        into.computeIfAbsent(kind, key -> new ArrayList<>()).add(words);
    }

    private static Stream<String> capped(List<String> kind) {
        List<String> shown = new ArrayList<>(kind.subList(0, Math.min(kind.size(), MOST_OF_A_KIND)));
        if (kind.size() > shown.size()) {
            shown.add("the same holds for " + (kind.size() - shown.size()) + " more frames");
        }
        return shown.stream();
    }

    /** Forgets the differences' stamps, so that their content is read again. */
    @Override
    public void distrust(List<StoredFrame> suspects) {
        for (StoredFrame suspect : suspects) {
            FrameRecord record = record(suspect.summary().name());
            FrameRecord.FileSums sums = record.sums();
            record.with(sums.withDifference("", sums.difference(), sums.pixels()))
                    .update(layout);
        }
    }
}
