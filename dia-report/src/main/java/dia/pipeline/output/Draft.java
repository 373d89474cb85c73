package dia.pipeline.output;

import dia.api.ConfigurationException;
import dia.api.DataException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Files that are written under hidden names beside their places, and moved there only when all are whole. Closing it
 * deletes whatever was not published. Several threads may write different files at once.
 */
public final class Draft implements AutoCloseable {
    /** Writes one file. */
    @FunctionalInterface
    public interface Content {
        void writeTo(Path temporary) throws IOException;
    }

    private record Entry(Path output, Path place, Path temporary) {}

    private final Destination destination;
    private final List<Entry> entries = new ArrayList<>();

    Draft(Destination destination) {
        this.destination = destination;
    }

    /**
     * Writes a file under a temporary name, making its folder if need be.
     *
     * @throws DataException if that fails, as on a full disk
     */
    public void write(Path output, Content content) {
        try {
            content.writeTo(reserve(output));
        } catch (IOException e) {
            throw failure(output, e);
        }
    }

    /** Writes text in UTF-8. */
    public void write(Path output, String text) {
        write(output, temporary -> Files.write(temporary, text.getBytes(StandardCharsets.UTF_8)));
    }

    /** Not {@code Files.createTempFile}, whose files only their owner may read. */
    private synchronized Path reserve(Path output) throws IOException {
        Path place = Destination.resolved(output);
        Files.createDirectories(Objects.requireNonNull(place.getParent()));
        String name = ".dia-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".partial";
        Path temporary = Files.createFile(place.resolveSibling(name));
        entries.add(new Entry(output, place, temporary));
        return temporary;
    }

    /**
     * Moves the files into place, in the order in which they were begun. Old files under the later names go first, so
     * that a kill never leaves a new file beside an old companion, and the last file marks the set as complete.
     *
     * @throws ConfigurationException if the destination no longer allows one of them
     */
    public synchronized void publish() {
        List<Path> outputs = new ArrayList<>();
        entries.forEach(entry -> outputs.add(entry.output()));
        destination.check(outputs);
        Path current = Path.of("");
        try {
            for (int i = entries.size() - 1; i > 0; i--) {
                current = entries.get(i).output();
                Files.deleteIfExists(entries.get(i).place());
            }
            for (Entry entry : entries) {
                current = entry.output();
                Files.move(entry.temporary(), entry.place(), StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException e) {
            throw failure(current, e);
        }
        entries.clear();
    }

    private static DataException failure(Path output, IOException cause) {
        String reason = cause instanceof AccessDeniedException
                ? "permission is denied"
                : cause instanceof FileSystemException named && named.getReason() != null
                        ? named.getReason()
                        : cause.getMessage();
        return new DataException(
                output + " could not be written (" + reason + "); check the folder and the free space on its disk",
                cause);
    }

    @Override
    public synchronized void close() {
        for (Entry entry : entries) {
            try {
                Files.deleteIfExists(entry.temporary());
            } catch (IOException e) {
                throw failure(entry.output(), e);
            }
        }
        entries.clear();
    }
}
