package dia.pipeline.folder;

import dia.api.ConfigurationException;
import dia.api.DataException;
import dia.api.ImageLocation;
import dia.pipeline.output.Destination;
import dia.pipeline.project.FrameNames;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Whether a run may use a folder at all. */
final class FolderCheck {
    private FolderCheck() {}

    /**
     * Refuses to write over an input, into a folder whose disk is away, and, unless the destination allows it, over
     * files that no series has made.
     */
    static void require(FolderLayout layout, Destination destination, List<Path> inputs) {
        Path root = layout.root();
        for (Path folder : List.of(root, layout.differences(), layout.state())) {
            if (Files.isSymbolicLink(folder) && !Files.exists(folder)) {
                throw new DataException(folder
                        + " is a link to a folder that is not there; check that its disk is mounted, and run again");
            }
            if (Files.exists(folder) && !Files.isDirectory(folder)) {
                throw new ConfigurationException("the output " + folder + " is a file; a series needs a folder");
            }
        }
        boolean isSeries = Files.isDirectory(layout.state())
                || (!destination.overwrites()
                        && Manifest.read(layout.manifest(), root).isPresent());
        Destination safe = destination.protecting(inputs);
        (isSeries ? safe.overwriting() : safe).check(layout.topLevel());
        safe.overwriting().check(layout.furtherReferences());
        for (Path own : List.of(layout.differences(), layout.state())) {
            Path real = FrameNames.identity(ImageLocation.of(own)).file();
            for (Path input : inputs) {
                if (FrameNames.identity(ImageLocation.of(input)).file().startsWith(real)) {
                    throw new ConfigurationException("the input " + input + " lies in " + own
                            + ", where the series writes; choose another folder");
                }
            }
        }
        if (!isSeries
                && !destination.overwrites()
                && !FolderFiles.entries(layout.differences()).isEmpty()) {
            throw new ConfigurationException(layout.differences()
                    + " holds files that are not from a series; choose another folder, or give --overwrite");
        }
    }
}
