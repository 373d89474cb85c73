package dia.pipeline.folder;

import dia.api.ConfigurationException;
import dia.api.DataException;
import dia.api.ImageLocation;
import dia.api.io.Frame;
import dia.api.io.ImageFormat;
import dia.pipeline.frames.FrameFaults;
import dia.pipeline.output.Destination;
import dia.pipeline.output.Draft;
import dia.pipeline.project.FrameNames;
import dia.pipeline.project.ProjectPaths;
import dia.pipeline.stack.Stack;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/** Finds, verifies and, if it can, restores the reference on which a folder's results rest. */
final class StoredReference {
    /** @param entry what the manifest should now say of it */
    record Found(Frame frame, Manifest.Reference entry) {}

    private final FolderLayout layout;
    private final ProjectPaths paths;
    private final ImageFormat format;
    private final Consumer<String> warn;

    StoredReference(FolderLayout layout, ProjectPaths paths, ImageFormat format, Consumer<String> warn) {
        this.layout = layout;
        this.paths = paths;
        this.format = format;
        this.warn = warn;
    }

    /** Reads the user's image. */
    Found given(ImageLocation image) {
        Fingerprint file = Fingerprint.of(image, paths.isRelative(image));
        Frame frame = ProjectPaths.read(image, paths.label(image), format);
        return new Found(frame, new Manifest.Reference(file, Checksums.pixels(frame), ""));
    }

    /** Reads a stack from the folder, so that this run and a later one subtract the very same pixels. */
    Found stacked(Path file) {
        Frame frame =
                ProjectPaths.read(ImageLocation.of(file), paths.label(ImageLocation.of(layout.reference())), format);
        return new Found(
                frame,
                new Manifest.Reference(Fingerprint.of(ImageLocation.of(file), true), Checksums.pixels(frame), ""));
    }

    /** Writes a reference, with its variance and mask, where it replaces nothing yet. The lock's release removes it. */
    Path stage(Frame reference) {
        Path file = layout.stagedReference();
        try (Draft draft = Destination.of(true).draft()) {
            Stack.write(reference, format, file, draft);
            draft.publish();
        } catch (DataException e) {
            String words = String.valueOf(e.getMessage());
            throw new DataException(
                    words.replace(file.toString(), layout.reference().toString()), e);
        }
        return file;
    }

    void publish(Path staged) {
        publish(staged, layout.reference(), layout);
    }

    /** Moves a staged reference into place, and sets aside another that lies there. */
    static void publish(Path staged, Path place, FolderLayout layout) {
        ReplacedFiles old = ReplacedFiles.setAside(layout, List.of(place));
        try {
            Files.createDirectories(
                    Objects.requireNonNull(place.toAbsolutePath().getParent()));
            Files.move(staged, place, StandardCopyOption.REPLACE_EXISTING);
        } catch (IOException e) {
            throw FolderFiles.failure(place, e);
        }
        old.dropDuplicates();
    }

    /**
     * The user's image, for a series that was begun with one.
     *
     * @throws ConfigurationException if none is given, or another
     */
    Found resumeGiven(Manifest.Reference stored, Optional<ImageLocation> image) {
        String was = "its reference was " + stored.file().location() + ", and ";
        Found found = given(image.orElseThrow(() -> Manifest.mismatch(layout, was + "none is given now")));
        if (!isSame(stored, found)) {
            throw Manifest.mismatch(layout, was + image.orElseThrow() + " is not the same image");
        }
        return found;
    }

    private boolean isSame(Manifest.Reference stored, Found found) {
        Fingerprint file = found.entry().file();
        if (stored.file().matches(file.location())) {
            return true;
        }
        boolean samePixels = found.entry().pixels().equals(stored.pixels());
        if (samePixels) {
            warn.accept(found.frame().name() + " has been changed or packed, and has the same pixels");
        }
        return samePixels;
    }

    /** Whether the folder's copy of the user's image is as it was written. */
    boolean hasCopy(String content) {
        Path file = layout.reference();
        return content.isEmpty()
                ? Files.exists(file) && (!Checksums.isFits(file) || Checksums.holdsFitsChecksums(file))
                : FolderLayout.packings(file).stream()
                        .anyMatch(copy ->
                                content.equals(Checksums.content(copy)) || content.equals(Checksums.gunzipped(copy)));
    }

    /**
     * The stack in the folder. If it is damaged or missing, it is built again, provided that gives the same pixels.
     *
     * @param frames those that the run names
     * @param stacker builds a stack from frames, on an anchor
     * @throws ConfigurationException if it cannot be had
     */
    Found resumeStacked(
            Manifest manifest,
            List<ImageLocation> frames,
            BiFunction<List<ImageLocation>, ImageLocation, Stack> stacker) {
        for (Path file : FolderLayout.packings(layout.reference())) {
            Optional<Found> found = readable(file).filter(some -> isSame(manifest.reference(), some));
            if (found.isPresent()) {
                return found.get();
            }
        }
        List<ImageLocation> members = new ArrayList<>();
        manifest.members().forEach(member -> find(member.input(), frames).ifPresent(members::add));
        Optional<ImageLocation> anchor = manifest.anchor().flatMap(frame -> find(frame, frames));
        if (anchor.isPresent() && members.size() == manifest.members().size()) {
            // The order of the members, and the WCS, may depend on the frames that were not chosen.
            for (List<ImageLocation> choice : List.of(frames, members)) {
                Optional<Path> rebuilt = rebuilt(manifest.reference(), choice, anchor.get(), stacker);
                if (rebuilt.isPresent()) {
                    publish(rebuilt.get());
                    warn.accept(layout.reference() + " was damaged or missing, and was built again from its frames");
                    return stacked(layout.reference());
                }
            }
        }
        throw new ConfigurationException(layout.reference() + " has been changed or removed, and cannot be built again"
                + " from its frames. Every result in the folder rests on it: restore it from a backup, or name the"
                + " frames that series.json lists as stacked. Nothing has been deleted");
    }

    private Optional<Path> rebuilt(
            Manifest.Reference stored,
            List<ImageLocation> frames,
            ImageLocation anchor,
            BiFunction<List<ImageLocation>, ImageLocation, Stack> stacker) {
        Frame stack;
        try {
            stack = stacker.apply(frames, anchor).frame();
        } catch (DataException unusable) {
            FrameFaults.rethrowCancellation(unusable);
            return Optional.empty();
        }
        Path staged = stage(stack);
        Manifest.Reference entry = stacked(staged).entry();
        return Optional.of(staged)
                .filter(file -> entry.pixels().equals(stored.pixels())
                        || entry.file().content().equals(stored.file().content()));
    }

    private Optional<Found> readable(Path file) {
        try {
            return Files.exists(file) ? Optional.of(stacked(file)) : Optional.empty();
        } catch (DataException damaged) {
            FrameFaults.rethrowCancellation(damaged);
            return Optional.empty();
        }
    }

    private static Optional<ImageLocation> find(Fingerprint wanted, List<ImageLocation> frames) {
        return wanted.find().or(() -> frames.stream().filter(wanted::matches).findFirst());
    }

    /** Whether a run names the anchor that a stack had. Its file is not needed any more, and may be gone or reused. */
    static boolean isAnchor(Fingerprint stored, ImageLocation asked) {
        ImageLocation place = FrameNames.identity(asked);
        return place.equals(stored.location())
                || stored.matches(asked)
                || (ResultNames.stem(asked).equals(ResultNames.stem(stored.location()))
                        && !Files.exists(stored.location().file()));
    }
}
