package dia.pipeline.folder;

import dia.api.DataException;
import dia.pipeline.frames.FrameFaults;
import dia.pipeline.output.Destination;
import dia.pipeline.output.Draft;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Plain operations on the folder's files, whose faults name the file and never pass for a cancellation. */
final class FolderFiles {
    private FolderFiles() {}

    /** Empty if it is missing or cannot be read. */
    static Optional<byte[]> bytes(Path file) {
        try {
            return Files.isRegularFile(file) ? Optional.of(Files.readAllBytes(file)) : Optional.empty();
        } catch (IOException unreadable) {
            FrameFaults.rethrowCancellation(unreadable);
            return Optional.empty();
        }
    }

    /** Empty if it is missing or cannot be read. */
    static Optional<String> text(Path file) {
        return bytes(file).map(bytes -> new String(bytes, StandardCharsets.UTF_8));
    }

    /** The file appears whole or not at all. */
    static void write(Path file, Draft.Content content) {
        try (Draft draft = Destination.of(true).draft()) {
            draft.write(file, content);
            draft.publish();
        }
    }

    static void write(Path file, String text) {
        write(file, temporary -> Files.write(temporary, text.getBytes(StandardCharsets.UTF_8)));
    }

    /** As {@link #write}, but the text is on the disk before it replaces the old one, so a power cut leaves either. */
    static void writeDurably(Path file, String text) {
        write(file, temporary -> {
            Files.write(temporary, text.getBytes(StandardCharsets.UTF_8));
            try (FileChannel channel = FileChannel.open(temporary, StandardOpenOption.WRITE)) {
                channel.force(true);
            }
        });
    }

    /** In the order of their names; none if there is no such folder. */
    static List<Path> entries(Path folder) {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.sorted().toList();
        } catch (IOException e) {
            throw failure(folder, e);
        }
    }

    /** What comes before the ending, for each visible file that has it. */
    static Stream<String> stems(Path folder, List<String> endings) {
        return entries(folder).stream()
                .map(file -> String.valueOf(file.getFileName()))
                .filter(name -> !name.startsWith("._"))
                .flatMap(name -> endings.stream()
                        .filter(name::endsWith)
                        .map(ending -> name.substring(0, name.length() - ending.length())));
    }

    static void delete(Path file) {
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            throw failure(file, e);
        }
    }

    static void deleteIfEmpty(Path folder) {
        if (Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)
                && entries(folder).isEmpty()) {
            delete(folder);
        }
    }

    static DataException failure(Path file, IOException cause) {
        FrameFaults.rethrowCancellation(cause);
        return new DataException(file + " cannot be used (" + cause + "); check its permissions and its disk", cause);
    }
}
