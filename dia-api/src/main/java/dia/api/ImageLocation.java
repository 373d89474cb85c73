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

    /** Characters for private use, which stand for the wildcards where a path cannot hold those. */
    private static final char STAR = '\uF02A';

    private static final char QUESTION_MARK = '\uF03F';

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
     * name. Windows allows no {@code *} or {@code ?} in a path, so there {@link #file} has stand-ins for them, and only
     * {@link #toString} shows a pattern as it was typed.
     *
     * @throws ConfigurationException if the text cannot be a path
     */
    public static ImageLocation parse(String text, Path folder) {
        // Windows takes a path that begins with \\?\ as it stands.
        String name = allowsWildcards(folder) || text.startsWith("\\\\?\\")
                ? text
                : text.replace('*', STAR).replace('?', QUESTION_MARK);
        try {
            int open = text.lastIndexOf('[');
            if (open > 0 && open < text.length() - 2 && text.endsWith("]") && !Files.exists(folder.resolve(name))) {
                return of(
                        folder.resolve(name.substring(0, open)),
                        text.substring(open + 1, text.length() - 1).strip());
            }
            return of(folder.resolve(name));
        } catch (InvalidPathException e) {
            throw new ConfigurationException("\"" + text + "\" is not a valid path: " + e.getReason(), e);
        }
    }

    private static boolean allowsWildcards(Path path) {
        return !path.getFileSystem().getSeparator().equals("\\");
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
        String name = allowsWildcards(file)
                ? file.toString()
                : file.toString().replace(STAR, '*').replace(QUESTION_MARK, '?');
        return part == null ? name : name + "[" + part + "]";
    }
}
