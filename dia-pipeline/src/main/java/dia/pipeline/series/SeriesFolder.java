package dia.pipeline.series;

import dia.api.ConfigurationException;
import dia.api.DataException;
import dia.api.ImageLocation;
import dia.pipeline.detection.CandidateFiles;
import dia.pipeline.frames.FrameNames;
import dia.pipeline.output.Destination;
import dia.pipeline.pair.PairFiles;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;

/**
 * Where a series keeps each of its files.
 *
 * @param suffix of an image's name, with its dot
 */
record SeriesFolder(Path root, String suffix) {
    private static final String RECORD = ".json";

    /** Held by the one run that may write in the folder. The system takes it from a run that is killed. */
    interface Lock extends AutoCloseable {
        @Override
        void close();
    }

    Path manifest() {
        return root.resolve("series.json");
    }

    Path reference() {
        return root.resolve("reference" + suffix);
    }

    Path frames() {
        return root.resolve("frames.csv");
    }

    Path candidates() {
        return root.resolve("candidates.csv");
    }

    Path summary() {
        return root.resolve("summary.csv");
    }

    Path lightCurves() {
        return root.resolve("lightcurves.csv");
    }

    Path report() {
        return root.resolve("report.html");
    }

    Path differences() {
        return root.resolve("differences");
    }

    Path difference(String name) {
        return differences().resolve(name + suffix);
    }

    Path state() {
        return root.resolve("dia-state");
    }

    /** A frame's {@link FrameRecord}, which is written last and so vouches for its other files. */
    Path record(String name) {
        return state().resolve(name + RECORD);
    }

    Path findings(String name) {
        return state().resolve(name + ".findings");
    }

    Path fluxes(String name) {
        return state().resolve(name + ".fluxes");
    }

    private List<Path> topLevel() {
        return List.of(
                report(),
                lightCurves(),
                summary(),
                candidates(),
                CandidateFiles.regionsOf(candidates()),
                frames(),
                manifest(),
                reference());
    }

    /** The names of the frames that have a record. */
    List<String> recorded() {
        return entries(state()).stream()
                .map(file -> String.valueOf(file.getFileName()))
                .filter(name -> name.endsWith(RECORD))
                .map(name -> name.substring(0, name.length() - RECORD.length()))
                .toList();
    }

    /**
     * Refuses to write over an input, and, unless the destination allows it, over files that no series has made.
     *
     * @param destination protects the inputs
     */
    void check(Destination destination, List<Path> inputs) {
        if (Files.exists(root) && !Files.isDirectory(root)) {
            throw new ConfigurationException("the output " + root + " is a file; a series needs a folder");
        }
        boolean isSeries = Files.isDirectory(state());
        (isSeries ? destination.overwriting() : destination).check(topLevel());
        for (Path own : List.of(differences(), state())) {
            Path real = FrameNames.identity(ImageLocation.of(own)).file();
            for (Path input : inputs) {
                if (FrameNames.identity(ImageLocation.of(input)).file().startsWith(real)) {
                    throw new ConfigurationException("the input " + input + " lies in " + own
                            + ", where the series writes; choose another folder");
                }
            }
        }
        if (!isSeries && !destination.overwrites() && !entries(differences()).isEmpty()) {
            throw new ConfigurationException(differences()
                    + " holds files that are not from a series; choose another folder, or give --overwrite");
        }
    }

    /** Makes the folder, locks it, and removes what a killed run left half written. */
    Lock lock() {
        try {
            Files.createDirectories(state());
            FileChannel channel =
                    FileChannel.open(state().resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (isTaken(channel)) {
                channel.close();
                throw new ConfigurationException(
                        root + " is in use by another run; wait for that, or choose another folder");
            }
            sweep();
            return () -> release(channel);
        } catch (IOException e) {
            throw failure(root, e);
        }
    }

    /** Removes what a killed run or worker left half written. */
    void sweep() {
        for (Path folder : List.of(root, differences(), state())) {
            entries(folder).stream()
                    .filter(file -> String.valueOf(file.getFileName()).matches("\\.dia-\\p{XDigit}+\\.partial"))
                    .forEach(SeriesFolder::delete);
        }
    }

    /** Some network file systems have no locks; a series must still run on them. */
    private static boolean isTaken(FileChannel channel) {
        try {
            return channel.tryLock() == null;
        } catch (OverlappingFileLockException byThisProcess) {
            return true;
        } catch (IOException unsupported) {
            return false;
        }
    }

    /** A run that came to nothing gives up its claim, so that files put there later are not taken for a series' own. */
    private void release(FileChannel channel) {
        try {
            channel.close();
            if (!Files.exists(manifest())
                    && !Files.exists(reference())
                    && entries(state()).size() == 1) {
                Files.deleteIfExists(state().resolve("lock"));
                Files.deleteIfExists(state());
            }
        } catch (IOException e) {
            throw failure(root, e);
        }
    }

    /** Removes what a series wrote, and nothing else. The manifest outlasts the frames that it describes. */
    void clear() {
        recorded().forEach(this::forget);
        topLevel().forEach(SeriesFolder::delete);
    }

    /** Removes a frame's files. */
    void forget(String name) {
        Path difference = difference(name);
        List.of(fluxes(name), findings(name), difference, PairFiles.solutionOf(difference), record(name))
                .forEach(SeriesFolder::delete);
    }

    /** The size of the files that a frame's record vouches for, or −1 if one is missing. */
    long bytes(String name) {
        try {
            return Files.size(difference(name))
                    + Files.size(findings(name))
                    + Files.size(PairFiles.solutionOf(difference(name)));
        } catch (IOException missing) {
            return -1;
        }
    }

    private static List<Path> entries(Path folder) {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.sorted().toList();
        } catch (IOException e) {
            throw failure(folder, e);
        }
    }

    private static void delete(Path file) {
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            throw failure(file, e);
        }
    }

    static DataException failure(Path file, IOException cause) {
        return new DataException(
                file + " cannot be used (" + cause
                        + "); check its permissions and its disk, or give --overwrite to begin again",
                cause);
    }
}
