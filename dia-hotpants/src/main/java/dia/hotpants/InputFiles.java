package dia.hotpants;

import dia.api.DataException;
import dia.api.Image;
import dia.api.ImageLocation;
import dia.api.io.Header;
import dia.api.io.ImageFormat;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;

/** Opens the files that flags name, and remembers them so that no output replaces one. Safe to share between threads. */
final class InputFiles {
    private final Path folder;
    private final ImageFormat format;
    private final List<Path> opened = new CopyOnWriteArrayList<>();

    InputFiles(Path folder, ImageFormat format) {
        this.folder = folder;
        this.format = format;
    }

    List<Path> opened() {
        return List.copyOf(opened);
    }

    /** As CFITSIO does, takes NAME.gz for a NAME that is missing. */
    ImageLocation locate(String name) {
        ImageLocation location = ImageLocation.parse(name, folder);
        Path packed = location.file().resolveSibling(location.file().getFileName() + ".gz");
        Path file = !Files.exists(location.file()) && Files.exists(packed) ? packed : location.file();
        if (!Files.isReadable(file) || Files.isDirectory(file)) {
            throw new FileException(
                    FileException.NOT_OPENED,
                    name + (Files.exists(file) ? ": not a file that you may read" : ": no such file")
                            + "; check the name and the folder");
        }
        opened.add(file);
        return location.part().map(part -> ImageLocation.of(file, part)).orElse(ImageLocation.of(file));
    }

    Image pixels(String name) {
        return read(name, format::readImage);
    }

    Header header(String name) {
        return read(name, location -> format.outline(location).header());
    }

    private <T> T read(String name, Function<ImageLocation, T> reader) {
        ImageLocation location = locate(name);
        try {
            return reader.apply(location);
        } catch (DataException e) {
            throw new FileException(lacksPart(location) ? FileException.NO_SUCH_HDU : FileException.NOT_READ, e);
        }
    }

    private boolean lacksPart(ImageLocation location) {
        return location.part().isPresent() && hasImage(ImageLocation.of(location.file())) && !hasImage(location);
    }

    private boolean hasImage(ImageLocation location) {
        try {
            format.outline(location);
            return true;
        } catch (DataException e) {
            return false;
        }
    }

    /** The lines of a text file of numbers, in which a byte-order mark or any other stray byte does no harm. */
    List<String> lines(String name) {
        try {
            String text = new String(Files.readAllBytes(locate(name).file()), StandardCharsets.ISO_8859_1);
            return text.replaceAll("[^\\p{Graph}\\s]", "").lines().toList();
        } catch (IOException e) {
            throw new FileException(FileException.NOT_READ, name + " cannot be read (" + e.getMessage() + ")");
        }
    }
}
