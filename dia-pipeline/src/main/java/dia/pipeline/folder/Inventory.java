package dia.pipeline.folder;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The frames of which a folder holds anything. Taking it changes no file.
 *
 * @param records of the subtracted frames, in the order of their names
 * @param restored the names of those whose record was read from its second copy
 * @param unrecorded the names of the series' frames that have no sound record
 * @param failed the names of frames that release 0.1.0 recorded as failed
 */
record Inventory(List<FrameRecord> records, List<String> restored, List<String> unrecorded, List<String> failed) {
    /** A cell of frames.csv that names a difference, in quotes or not. */
    private static final Pattern LISTED = Pattern.compile(",(?:\"" + FolderLayout.DIFFERENCES + "/((?:[^\"]|\"\")++)\"|"
            + FolderLayout.DIFFERENCES + "/([^,\\r\\n]++))(?=[,\\r\\n])");

    /** @param dropped names that frames.csv may still list, though they are gone at the user's wish */
    static Inventory of(FolderLayout layout, List<String> dropped) {
        Inventory found = new Inventory(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        NavigableSet<String> names = names(layout);
        dropped.forEach(names::remove);
        for (String name : names) {
            Optional<FrameRecord> first = FrameRecord.read(name, layout.record(name), layout.root());
            Optional<FrameRecord> record = first.filter(
                            some -> some.summary().figures().isPresent())
                    .or(() -> FrameRecord.read(name, layout.recordBackup(name), layout.root()))
                    .filter(some -> some.summary().figures().isPresent());
            if (record.isPresent()) {
                found.records.add(record.get());
                if (first.isEmpty()) {
                    found.restored.add(name);
                }
            } else if (first.isPresent() && !Files.exists(layout.findings(name))) {
                found.failed.add(name);
            } else {
                found.unrecorded.add(name);
            }
        }
        return found;
    }

    /** Of every frame that has a file in the channel's state folder. The first channel also has those of the last run's table that none has. */
    static NavigableSet<String> names(FolderLayout layout) {
        NavigableSet<String> names = new TreeSet<>();
        if (layout.channel().isEmpty()) {
            Matcher cells = LISTED.matcher(FolderFiles.text(layout.frames()).orElse(""));
            Pattern file =
                    Pattern.compile("([^/\\\\\\p{Cntrl}\\uFFFD]+)" + Pattern.quote(layout.suffix()) + "(\\.gz|\\.fz)?");
            while (cells.find()) {
                Matcher name = file.matcher(
                        cells.group(1) == null ? cells.group(2) : cells.group(1).replace("\"\"", "\""));
                if (name.matches()) {
                    names.add(name.group(1));
                }
            }
            names.removeAll(ofOthers(layout));
        }
        withState(layout).forEach(names::add);
        return names;
    }

    private static Stream<String> withState(FolderLayout layout) {
        return FolderFiles.stems(
                layout.state(),
                List.of(FolderLayout.RECORD, FolderLayout.BACKUP, FolderLayout.FINDINGS, FolderLayout.FLUXES));
    }

    /** The names that the series' other channels have taken. All have their differences in one folder. */
    static Set<String> ofOthers(FolderLayout layout) {
        return layout.channels().stream()
                .filter(other -> !other.equals(layout))
                .flatMap(Inventory::withState)
                .collect(Collectors.toSet());
    }

    /** Of every image among the differences, be it the series' or not. */
    static List<String> images(FolderLayout layout) {
        String suffix = layout.suffix();
        return FolderFiles.stems(layout.differences(), List.of(suffix, suffix + ".gz", suffix + ".fz"))
                .distinct()
                .toList();
    }
}
