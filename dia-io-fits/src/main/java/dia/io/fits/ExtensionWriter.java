package dia.io.fits;

import dia.api.io.Header;
import dia.api.io.MosaicWriter;
import dia.api.io.Plane;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Writes a mosaic. Each chip goes to a file of its own beside the mosaic's, so that threads compress side by side, and is appended
 * when those before it have been.
 */
final class ExtensionWriter implements MosaicWriter {
    private final Path file;
    private final Compression compression;
    private final double levels;
    private final NavigableMap<Integer, Path> waiting = new TreeMap<>();
    private int appended;

    ExtensionWriter(Path file, Header header, Compression compression, double levels) throws IOException {
        this.file = file;
        this.compression = compression;
        this.levels = levels;
        FitsWriter.writePrimary(file, header);
    }

    @Override
    public void add(int number, String name, Header header, List<Plane> planes) throws IOException {
        if (number < 1 || planes.isEmpty()) {
            throw new IllegalArgumentException(
                    "chip " + number + " with " + planes.size() + " planes cannot be written");
        }
        Path part = file.resolveSibling(file.getFileName() + "-" + number + ".partial");
        boolean written = false;
        try {
            FitsWriter.writeChip(part, new FitsWriter.Chip(number, name), header, planes, compression, levels);
            written = true;
        } finally {
            if (!written) {
                Files.deleteIfExists(part);
            }
        }
        synchronized (this) {
            waiting.put(number, part);
            while (waiting.containsKey(appended + 1)) {
                appendNext();
            }
        }
    }

    private void appendNext() throws IOException {
        int number = waiting.firstKey();
        Path part = waiting.firstEntry().getValue();
        try (FileChannel from = FileChannel.open(part, StandardOpenOption.READ);
                FileChannel to = FileChannel.open(file, StandardOpenOption.WRITE)) {
            to.position(to.size());
            long done = 0;
            while (done < from.size()) {
                done += from.transferTo(done, from.size() - done, to);
            }
        }
        Files.delete(part);
        waiting.remove(number);
        appended = number;
    }

    @Override
    public synchronized void finish() throws IOException {
        while (!waiting.isEmpty()) {
            appendNext();
        }
    }

    @Override
    public synchronized void close() throws IOException {
        for (Path part : waiting.values()) {
            Files.deleteIfExists(part);
        }
        waiting.clear();
    }
}
