package dia.pipeline.folder;

import dia.api.ConfigurationException;
import dia.api.ImageLocation;
import dia.pipeline.project.FrameNames;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The two requests on which results are deleted. Each removes what a series wrote, and nothing else. */
final class Deletion {
    private Deletion() {}

    /** Removes the whole series. A manifest outlasts the frames that it describes. */
    static void ofSeries(FolderLayout layout) {
        FolderLayout first = layout.of("");
        List<Path> references = layout.furtherReferences();
        for (FolderLayout channel : layout.channels()) {
            Inventory.names(channel).forEach(name -> ofFrame(channel, name));
            FolderFiles.delete(channel.atRisk());
            FolderFiles.delete(channel.manifestBackup());
            if (!channel.equals(first)) {
                FolderFiles.delete(channel.manifest());
            }
        }

        references.forEach(FolderFiles::delete);
        first.topLevel().forEach(FolderFiles::delete);
    }

    /** Removes one frame's files. Its record outlasts them, so that a kill leaves none without an owner. */
    static void ofFrame(FolderLayout layout, String name) {
        Stream.of(layout.difference(name), layout.solution(name))
                .flatMap(file -> FolderLayout.packings(file).stream())
                .filter(file -> Files.exists(file, LinkOption.NOFOLLOW_LINKS))
                .forEach(FolderFiles::delete);
        List.of(layout.fluxes(name), layout.findings(name), layout.recordBackup(name), layout.record(name))
                .forEach(FolderFiles::delete);
    }

    /** Removes those of the names that are a channel's, and returns the frames that are not theirs, so that no pattern brings them back. */
    static List<ImageLocation> ofFrames(FolderLayout layout, List<String> names, List<ImageLocation> frames) {
        if (names.isEmpty()) {
            return frames;
        }
        List<ImageLocation> rest = new ArrayList<>(frames);
        for (FrameRecord record : Inventory.of(layout, List.of()).records()) {
            if (names.contains(record.name())) {
                Fingerprint input = record.input();
                rest.removeIf(frame -> ResultNames.stem(frame).equals(ResultNames.stem(input.location()))
                        && (input.matches(frame)
                                || (!Files.exists(frame.file())
                                        && FrameNames.identity(frame).equals(input.location()))));
            }
        }
        names.stream().filter(Inventory.names(layout)::contains).forEach(name -> ofFrame(layout, name));
        return rest;
    }

    /**
     * The names of the one exposure that a text means: a name itself, or the frame's path, which stands for all its colours or chips.
     *
     * @throws ConfigurationException if it means none, or several
     */
    static List<String> namesOf(String text, List<Inventory> inventories, FolderLayout layout) {
        List<FrameRecord> records = inventories.stream()
                .flatMap(inventory -> inventory.records().stream())
                .toList();
        if (inventories.stream().anyMatch(inventory -> inventory.unrecorded().contains(text))
                || records.stream().anyMatch(record -> record.name().equals(text))) {
            return List.of(text);
        }
        ImageLocation place = FrameNames.identity(ImageLocation.parse(text, Path.of("")));
        List<FrameRecord> meant = records.stream()
                .filter(record -> record.summary().label().equals(text)
                        || record.summary().label().startsWith(text + "[")
                        || record.input().location().equals(place)
                        || ImageLocation.of(record.input().location().file()).equals(place))
                .toList();
        List<String> names = meant.stream().map(FrameRecord::name).toList();
        if (meant.stream().map(record -> record.input().content()).distinct().count() == 1
                && meant.stream()
                                .map(record -> record.input().location().part())
                                .distinct()
                                .count()
                        == meant.size()) {
            return names;
        }
        throw new ConfigurationException("--drop " + text + ": "
                + (meant.isEmpty()
                        ? "the series has no such frame; give it as " + layout.frames() + " does"
                        : "the series has several exposures of that name; give one of " + String.join(", ", names)));
    }
}
