package dia.pipeline.project;

import dia.api.ConfigurationException;
import dia.api.DataException;
import dia.api.ImageLocation;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.PatternSyntaxException;

/** Turns the frames that a user names, some of them as patterns, into a list of images. */
public final class FrameNames {
    private FrameNames() {}

    /**
     * Replaces each folder by its FITS files, and each pattern by the files that it matches, in the order of their names. {@code *}, {@code ?}, {@code [a-z]}
     * and <code>{a,b}</code> work as in a shell, in any part of a path. An image that is named twice counts once.
     *
     * @throws ConfigurationException if there are none, or a pattern matches nothing
     */
    public static List<ImageLocation> expand(List<ImageLocation> named) {
        Map<ImageLocation, ImageLocation> unique = new LinkedHashMap<>();
        for (ImageLocation location : named) {
            for (Path file : matches(location.file())) {
                ImageLocation found = withFile(location, file);
                unique.putIfAbsent(identity(found), found);
            }
        }
        if (unique.isEmpty()) {
            throw new ConfigurationException("frames: none is given; name at least one");
        }
        return List.copyOf(unique.values());
    }

    /** The same for every name of one image: absolute, with links followed. */
    public static ImageLocation identity(ImageLocation location) {
        try {
            return withFile(location, location.file().toRealPath());
        } catch (IOException missing) {
            return withFile(location, location.file().toAbsolutePath().normalize());
        }
    }

    /** The same part of another file. */
    public static ImageLocation withFile(ImageLocation location, Path file) {
        return location.part().map(part -> ImageLocation.of(file, part)).orElse(ImageLocation.of(file));
    }

    private static List<Path> matches(Path pattern) {
        if (Files.isDirectory(pattern)) {
            List<Path> images = imagesIn(pattern);
            if (images.isEmpty()) {
                throw new ConfigurationException(pattern + " is a folder with no FITS file; name its frames, as in "
                        + ImageLocation.parse("*.dat", pattern));
            }
            return images;
        }
        if (Files.exists(pattern) || !(isPattern(pattern) || isUndecodable(pattern))) {
            return List.of(pattern);
        }
        List<Path> found =
                List.of(pattern.getRoot() == null ? pattern.getFileSystem().getPath("") : pattern.getRoot());
        boolean expanded = false;
        for (Path part : pattern) {
            List<Path> deeper = new ArrayList<>();
            for (Path folder : found) {
                boolean literal = !isPattern(part) || Files.exists(folder.resolve(part));
                List<Path> alike = isUndecodable(part) ? readingAs(folder, part) : List.of();
                deeper.addAll(
                        !alike.isEmpty()
                                ? alike
                                : literal ? List.of(folder.resolve(part)) : entries(folder, typed(part)));
                expanded |= !literal;
            }
            found = deeper;
        }
        List<Path> files = found.stream().filter(Files::isRegularFile).sorted().toList();
        if (expanded && files.isEmpty()) {
            throw new ConfigurationException(typed(pattern) + " matches no file; check the pattern and the folder");
        }
        return files.isEmpty() ? List.of(pattern) : files;
    }

    /** A folder without images of its own gives those of its folders, as LIGHT, DARK and FLAT; but never a series' results. */
    private static List<Path> imagesIn(Path folder) {
        List<Path> entries = entries(folder, "*").stream().sorted().toList();
        List<Path> own = entries.stream()
                .filter(entry -> String.valueOf(entry.getFileName()).matches("(?is).*\\.(fits?|fts)(\\.gz)?|.*\\.fz")
                        && Files.isRegularFile(entry))
                .toList();
        return !own.isEmpty()
                ? own
                : entries.stream()
                        .filter(entry -> Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)
                                && !Files.exists(entry.resolve("series.json")))
                        .flatMap(entry -> imagesIn(entry).stream())
                        .toList();
    }

    /** A name in another encoding than the locale's, such as Latin-1, reaches Java with its odd bytes replaced. */
    private static boolean isUndecodable(Path path) {
        return path.toString().indexOf('\uFFFD') >= 0;
    }

    /** A listing keeps the names' true bytes. */
    private static List<Path> readingAs(Path folder, Path name) {
        return entries(folder, "*").stream()
                .filter(entry -> String.valueOf(entry.getFileName()).equals(name.toString()))
                .toList();
    }

    private static String typed(Path pattern) {
        return ImageLocation.of(pattern).toString();
    }

    private static boolean isPattern(Path path) {
        return typed(path).chars().anyMatch(letter -> "*?[{".indexOf(letter) >= 0);
    }

    private static List<Path> entries(Path folder, String glob) {
        List<Path> entries = new ArrayList<>();
        if (Files.isDirectory(folder)) {
            try (DirectoryStream<Path> stream = Files.newDirectoryStream(folder, glob)) {
                stream.forEach(entries::add);
            } catch (PatternSyntaxException e) {
                throw new ConfigurationException(glob + " is no file and no valid pattern: " + e.getDescription(), e);
            } catch (IOException e) {
                throw new DataException(folder + " cannot be listed; check that you may read it", e);
            }
        }
        entries.removeIf(entry -> String.valueOf(entry.getFileName()).startsWith(".") && !glob.startsWith("."));
        return entries;
    }
}
