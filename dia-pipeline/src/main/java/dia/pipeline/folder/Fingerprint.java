package dia.pipeline.folder;

import dia.api.ImageLocation;
import dia.core.wiring.json.Json;
import dia.pipeline.project.FrameNames;
import dia.pipeline.project.ProjectPaths;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;

/**
 * An input as it was when it was used. Its content decides whether it is still the same, so a file may be copied, moved,
 * renamed, touched or gzipped.
 *
 * @param location absolute
 * @param relative whether the folder stores only the way to it
 * @param stamp see {@link Checksums#stamp}
 * @param content see {@link Checksums#content}
 */
record Fingerprint(ImageLocation location, boolean relative, String stamp, String content) implements Serializable {
    static Fingerprint of(ImageLocation named, boolean relative) {
        ImageLocation location = FrameNames.identity(named);
        return new Fingerprint(
                location, relative, Checksums.stamp(location.file()), Checksums.content(location.file()));
    }

    /** Whether this image lies there, and has not been touched. */
    boolean isUntouched(ImageLocation named) {
        return !content.isEmpty()
                && FrameNames.identity(named).equals(location)
                && stamp.equals(Checksums.stamp(location.file()));
    }

    /** Whether an image is this one, wherever it now lies. */
    boolean matches(ImageLocation named) {
        return isUntouched(named)
                || (!content.isEmpty()
                        && named.part().equals(location.part())
                        && (content.equals(Checksums.content(named.file()))
                                || content.equals(Checksums.gunzipped(named.file()))));
    }

    /** Of an image that {@link #matches}, as it is now. */
    Fingerprint refreshed(ImageLocation named, boolean isRelative) {
        return isUntouched(named) ? new Fingerprint(location, isRelative, stamp, content) : of(named, isRelative);
    }

    /** This image, if it still lies in its place, gzipped or not. */
    Optional<ImageLocation> find() {
        return FolderLayout.packings(location.file()).stream()
                .map(file -> FrameNames.withFile(location, file))
                .filter(this::matches)
                .findFirst();
    }

    /** An absolute path has the way from the folder beside it, which holds if both are moved together. */
    Json.Members toJson(Path folder) {
        String way = ProjectPaths.printable(ProjectPaths.from(folder, location.file()));
        Json.Members file = relative
                ? Json.object().with("file", way)
                : Json.object()
                        .with("file", ProjectPaths.printable(location.file().toString()))
                        .with("fromFolder", way);
        return location.part()
                .map(part -> file.with("part", part))
                .orElse(file)
                .with("stamp", stamp)
                .with("content", content);
    }

    static Fingerprint from(StoredJson json, Path folder) {
        Path start = FrameNames.identity(ImageLocation.of(folder)).file();
        Path stored = path(json.text("file"));
        Path file = start.resolve(stored).normalize();
        Path place = json.findText("fromFolder")
                .filter(way -> !Files.exists(file))
                .map(way -> start.resolve(path(way)).normalize())
                .filter(Files::exists)
                .orElse(file);
        return new Fingerprint(
                json.findText("part").map(part -> ImageLocation.of(place, part)).orElse(ImageLocation.of(place)),
                !stored.isAbsolute(),
                json.text("stamp"),
                json.text("content"));
    }

    /** A name from another system or locale may be no path here; the image is then known by its content alone. */
    private static Path path(String text) {
        try {
            return Path.of(text);
        } catch (InvalidPathException foreign) {
            return Path.of(text.replaceAll("[^\\w./ -]", "_").strip());
        }
    }
}
