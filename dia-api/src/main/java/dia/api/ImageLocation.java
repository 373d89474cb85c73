package dia.api;

import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A local file, and optionally one image in it, written {@code FILE[2]} or {@code FILE[SCI]}. Immutable. */
public final class ImageLocation implements Serializable {
    private static final long serialVersionUID = 1L;

    /** A path cannot be serialised, so its text is. */
    private record Written(String file, @Nullable String part) implements Serializable {
        private Object readResolve() {
            return new ImageLocation(Path.of(file), part);
        }
    }

    private final transient Path file;
    private final @Nullable String part;

    private ImageLocation(Path file, @Nullable String part) {
        this.file = Objects.requireNonNull(file);
        this.part = part;
    }

    /** The file's main image, as its format defines it. */
    public static ImageLocation of(Path file) {
        return new ImageLocation(file, null);
    }

    /** One image of the file, by its number from 0 or its name. */
    public static ImageLocation of(Path file, String part) {
        return new ImageLocation(file, part);
    }

    /**
     * Reads what a user typed, relative to a folder. Brackets at the end choose an image, unless a file has that very
     * name.
     *
     * @throws ConfigurationException if the text cannot be a path
     */
    public static ImageLocation parse(String text, Path folder) {
        try {
            int open = text.lastIndexOf('[');
            if (open > 0 && open < text.length() - 2 && text.endsWith("]") && !Files.exists(folder.resolve(text))) {
                return of(
                        folder.resolve(text.substring(0, open)),
                        text.substring(open + 1, text.length() - 1).strip());
            }
            return of(folder.resolve(text));
        } catch (InvalidPathException e) {
            throw new ConfigurationException("\"" + text + "\" is not a valid path: " + e.getReason(), e);
        }
    }

    public Path file() {
        return file;
    }

    /** What stood between the brackets. */
    public Optional<String> part() {
        return Optional.ofNullable(part);
    }

    /** The same image by a path that holds from any folder. */
    public ImageLocation absolute() {
        return new ImageLocation(file.toAbsolutePath(), part);
    }

    private Object writeReplace() {
        return new Written(file.toString(), part);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ImageLocation that && file.equals(that.file) && Objects.equals(part, that.part);
    }

    @Override
    public int hashCode() {
        return Objects.hash(file, part);
    }

    /** The form that {@link #parse} reads. */
    @Override
    public String toString() {
        return part == null ? file.toString() : file + "[" + part + "]";
    }
}
