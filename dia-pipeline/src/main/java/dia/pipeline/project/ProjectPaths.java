package dia.pipeline.project;

import dia.api.DataException;
import dia.api.ImageLocation;
import dia.api.io.Frame;
import dia.api.io.ImageFormat;
import dia.core.wiring.json.Json;
import dia.core.wiring.json.JsonWriter;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * How outputs name the inputs, so that a project can be moved whole. A path that was given as relative stays relative.
 *
 * @param base the folder that a job's paths were resolved against; empty if they are as they were typed
 */
public record ProjectPaths(String base) implements Serializable {
    /** What Java makes of a byte that the locale cannot decode. */
    private static final char UNDECODABLE = '\uFFFD';

    public static ProjectPaths of(Optional<Path> base) {
        return new ProjectPaths(
                base.map(folder -> folder.toAbsolutePath().toString()).orElse(""));
    }

    /** A text that JSON files can hold. */
    public static String printable(String text) {
        return text.replace(UNDECODABLE, '?');
    }

    private boolean isUnderBase(Path file) {
        return !base.isEmpty()
                && file.startsWith(base)
                && file.getNameCount() > Path.of(base).getNameCount();
    }

    public boolean isRelative(ImageLocation location) {
        return !location.file().isAbsolute() || isUnderBase(location.file());
    }

    /** The image as the user named it. */
    public String label(ImageLocation location) {
        Path file = location.file();
        Path given = isUnderBase(file) ? file.subpath(Path.of(base).getNameCount(), file.getNameCount()) : file;
        return printable(FrameNames.withFile(location, given).toString());
    }

    /** Reads an image, and has it, its notes and its faults go by a label. */
    public static Frame read(ImageLocation location, String label, ImageFormat format) {
        String path = location.toString();
        if (path.equals(label)) {
            return format.read(location);
        }
        Frame read;
        try {
            read = format.read(location);
        } catch (DataException e) {
            throw new DataException(String.valueOf(e.getMessage()).replace(path, label), e);
        }
        return renamed(read, text -> text.replace(path, label));
    }

    /** A frame with other words for its name and its notes. */
    public static Frame renamed(Frame read, UnaryOperator<String> words) {
        Frame frame = Frame.of(words.apply(read.name()), read.pixels()).withHeader(read.header());
        frame = read.variance().map(frame::withVariance).orElse(frame);
        frame = read.mask().map(frame::withMask).orElse(frame);
        for (String note : read.notes()) {
            frame = frame.withNote(words.apply(note));
        }
        return frame;
    }

    /** The way from a folder to a file, with slashes, which every system reads; absolute if there is none. */
    public static String from(Path folder, Path file) {
        Path start = FrameNames.identity(ImageLocation.of(folder)).file();
        return start.getRoot().equals(file.getRoot())
                ? start.relativize(file).toString().replace(file.getFileSystem().getSeparator(), "/")
                : file.toString();
    }

    /** In a JSON text that will lie in a folder, makes those of the files relative that are in the project. */
    public String portable(String json, List<Path> files, Path folder) {
        Path project = Path.of(base).toAbsolutePath();
        return replace(json, files, file -> {
            Path absolute = file.toAbsolutePath();
            if (!absolute.startsWith(project) || absolute.getParent() == null) {
                return absolute.toString();
            }
            Path parent =
                    FrameNames.identity(ImageLocation.of(absolute.getParent())).file();
            return from(folder, parent.resolve(absolute.getFileName()));
        });
    }

    /** Replaces each string of a JSON text that is one of the files' absolute paths, or an image in that file. */
    public static String replace(String json, List<Path> files, Function<Path, String> replacement) {
        String text = json;
        for (Path file : files) {
            String old = opening(file.toAbsolutePath().toString());
            String now = opening(replacement.apply(file));
            text = text.replace(old + '"', now + '"').replace(old + '[', now + '[');
        }
        return text;
    }

    private static String opening(String text) {
        String quoted = JsonWriter.line(Json.of(text));
        return quoted.substring(0, quoted.length() - 1);
    }
}
