package dia.pipeline.series;

import dia.api.ImageLocation;
import dia.pipeline.frames.FrameNames;
import dia.pipeline.output.Destination;
import dia.pipeline.output.Draft;
import dia.pipeline.pair.PairFiles;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Compares the frames that a run names with those in the folder: which are done, and what the others' files are called.
 * A finished frame stays in the series even if it is not named again. A failed one is tried again if it is named, and
 * forgotten if not.
 */
final class Roster {
    /** A frame to subtract, and the name of its files. */
    record Entry(ImageLocation location, String name) implements Serializable {}

    private final SeriesFolder folder;
    private final Map<String, FrameRecord> unclaimed = new LinkedHashMap<>();
    /** In lower case, which some file systems do not tell from upper case. */
    private final Set<String> names = new HashSet<>();

    private final Set<ImageLocation> movedInto = new HashSet<>();
    private final List<FrameRecord> done = new ArrayList<>();
    private final List<Entry> pending = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    /** Also brings the folder up to date: it forgets what must be done again, and notes frames that have moved. */
    Roster(SeriesFolder folder, List<ImageLocation> frames) {
        this.folder = folder;
        Map<ImageLocation, FrameRecord> byPlace = new HashMap<>();
        for (String name : folder.recorded()) {
            FrameRecord record = FrameRecord.read(name, folder.record(name));
            unclaimed.put(name, record);
            byPlace.put(record.input().location(), record);
        }
        List<ImageLocation> unknown = new ArrayList<>(frames);
        unknown.removeIf(
                frame -> claimsPlace(frame, byPlace, record -> record.input().matches(frame)));
        // Content goes before place: in a renumbered night, each frame lies where another did.
        unknown.removeIf(this::hasMoved);
        unknown.removeIf(frame -> claimsPlace(frame, byPlace, record -> true));
        for (FrameRecord record : List.copyOf(unclaimed.values())) {
            if (movedInto.contains(record.input().location())) {
                warnings.add(record.label() + " is now another of the series' frames, so its old results are dropped");
                folder.forget(record.name());
            } else if (record.input().isReplaced() && record.figures().isPresent()) {
                claim(record, record.input().location());
            } else if (record.isCompleteIn(folder)) {
                keep(record);
            } else {
                folder.forget(record.name());
            }
        }
        unknown.forEach(frame -> pending.add(new Entry(frame, freeName(frame))));
    }

    private void keep(FrameRecord record) {
        done.add(record);
        names.add(record.name().toLowerCase(Locale.ROOT));
    }

    private boolean claimsPlace(
            ImageLocation frame, Map<ImageLocation, FrameRecord> byPlace, Predicate<FrameRecord> fits) {
        FrameRecord record = byPlace.get(FrameNames.identity(frame));
        if (record == null || !unclaimed.containsKey(record.name()) || !fits.test(record)) {
            return false;
        }
        claim(record, frame);
        return true;
    }

    private void claim(FrameRecord record, ImageLocation frame) {
        unclaimed.remove(record.name());
        boolean same = record.input().matches(frame);
        if (record.isCompleteIn(folder) && (same || !record.input().isReplaced())) {
            keep(record);
            return;
        }
        if (!same && record.figures().isPresent()) {
            warnings.add(frame + " has changed since it was subtracted, and is subtracted again");
        }
        folder.forget(record.name());
        names.add(record.name().toLowerCase(Locale.ROOT));
        pending.add(new Entry(frame, record.name()));
    }

    /** A finished frame of the same content is this one. */
    private boolean hasMoved(ImageLocation frame) {
        if (unclaimed.isEmpty()) {
            return false;
        }
        Fingerprint now = Fingerprint.of(frame);
        Optional<FrameRecord> same = unclaimed.values().stream()
                .filter(record -> record.input().isSameImage(now) && record.isCompleteIn(folder))
                .findFirst();
        same.map(record -> record.movedTo(frame.toString(), now)).ifPresent(record -> {
            unclaimed.remove(record.name());
            movedInto.add(now.location());
            try (Draft draft = Destination.of(true).draft()) {
                draft.write(folder.record(record.name()), record.text());
                draft.publish();
            }
            keep(record);
        });
        return same.isPresent();
    }

    /** The file's name without its endings, with a number after it if another frame has that name. */
    private String freeName(ImageLocation frame) {
        String file = String.valueOf(frame.file().getFileName()).replaceFirst("(?i)(?<=.)\\.gz$", "");
        String solution = String.valueOf(
                PairFiles.solutionOf(frame.file().resolveSibling(file)).getFileName());
        String stem = solution.substring(0, solution.lastIndexOf('.'))
                + frame.part()
                        .map(part -> "-" + part.replaceAll("[^A-Za-z0-9_]", "_"))
                        .orElse("");
        String name = stem;
        for (int number = 2; !names.add(name.toLowerCase(Locale.ROOT)); number++) {
            name = stem + "-" + number;
        }
        return name;
    }

    List<FrameRecord> done() {
        return done;
    }

    List<Entry> pending() {
        return pending;
    }

    List<String> warnings() {
        return warnings;
    }
}
