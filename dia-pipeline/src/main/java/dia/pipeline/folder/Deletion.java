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

    /** Removes the whole series. The manifest outlasts the frames that it describes. */
    static void ofSeries(FolderLayout layout) {
        Inventory.names(layout).forEach(name -> ofFrame(layout, name));
        FolderFiles.delete(layout.atRisk());
        FolderFiles.delete(layout.manifestBackup());
        layout.topLevel().forEach(FolderFiles::delete);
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

    /**
     * The name of the one frame that a text means: that name itself, or the frame's path.
     *
     * @throws ConfigurationException if it means none, or several
     */
    static String nameOf(String text, Inventory inventory, FolderLayout layout) {
        List<String> names = new ArrayList<>(inventory.unrecorded());
        inventory.records().forEach(record -> names.add(record.name()));
        if (names.contains(text)) {
            return text;
        }
        ImageLocation place = FrameNames.identity(ImageLocation.parse(text, Path.of("")));
        List<String> meant = inventory.records().stream()
                .filter(record -> record.summary().label().equals(text)
                        || record.input().location().equals(place))
                .map(FrameRecord::name)
                .toList();
        if (meant.size() == 1) {
            return meant.get(0);
        }
        throw new ConfigurationException("--drop " + text + ": "
                + (meant.isEmpty()
                        ? "the series has no such frame; give it as " + layout.frames() + " does"
                        : "the series has several exposures of that name; give one of " + String.join(", ", meant)));
    }
}
