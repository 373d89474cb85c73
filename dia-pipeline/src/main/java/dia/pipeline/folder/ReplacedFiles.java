package dia.pipeline.folder;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Set;

/**
 * Old files that had to make way for new ones. They go to a numbered folder in {@code replaced}, and only the
 * user deletes them.
 */
final class ReplacedFiles {
    private final List<Path> files;
    private final Path folder;

    private ReplacedFiles(List<Path> files, Path folder) {
        this.files = files;
        this.folder = folder;
    }

    /** Moves those of the files that exist into the first numbered folder that has none of their names. */
    static ReplacedFiles setAside(FolderLayout layout, List<Path> files) {
        List<Path> present = files.stream()
                .filter(file -> Files.exists(file, LinkOption.NOFOLLOW_LINKS))
                .toList();
        ReplacedFiles replaced;
        int number = 0;
        do {
            number++;
            replaced = new ReplacedFiles(present, layout.replaced().resolve(Integer.toString(number)));
        } while (files.stream().map(replaced::placeOf).anyMatch(old -> Files.exists(old, LinkOption.NOFOLLOW_LINKS)));
        for (Path file : present) {
            try {
                Files.createDirectories(replaced.folder);
                Files.move(file, replaced.placeOf(file));
            } catch (IOException e) {
                throw FolderFiles.failure(file, e);
            }
        }
        return replaced;
    }

    private Path placeOf(Path file) {
        return folder.resolve(file.getFileName());
    }

    /** Deletes those whose successors are the same to the byte. */
    void dropDuplicates() {
        for (Path file : files) {
            try {
                if (Files.isRegularFile(placeOf(file)) && Files.mismatch(file, placeOf(file)) < 0) {
                    Files.delete(placeOf(file));
                }
            } catch (IOException e) {
                throw FolderFiles.failure(file, e);
            }
        }
    }

    /** Removes the folders that have come to hold nothing. No frame may be under way. */
    static void tidy(FolderLayout layout) {
        FolderFiles.entries(layout.replaced()).forEach(FolderFiles::deleteIfEmpty);
        FolderFiles.deleteIfEmpty(layout.replaced());
    }

    /**
     * Copies the light curves, which may be the last trace of a frame's fluxes, if a frame has newly come to be at risk.
     *
     * @param atRisk the names of all frames on which nothing can be measured
     */
    static void keepLightCurves(FolderLayout layout, List<String> atRisk) {
        if (atRisk.isEmpty()) {
            FolderFiles.delete(layout.atRisk());
            return;
        }
        Set<String> known =
                Set.copyOf(FolderFiles.text(layout.atRisk()).orElse("").lines().toList());
        String sum = known.containsAll(atRisk) ? "" : Checksums.content(layout.lightCurves());
        if (!sum.isEmpty()) {
            FolderFiles.write(
                    layout.replaced().resolve("lightcurves-" + sum.substring(sum.lastIndexOf(' ') + 1) + ".csv"),
                    temporary -> Files.copy(layout.lightCurves(), temporary, StandardCopyOption.REPLACE_EXISTING));
        }
        FolderFiles.write(layout.atRisk(), String.join("\n", atRisk));
    }
}
