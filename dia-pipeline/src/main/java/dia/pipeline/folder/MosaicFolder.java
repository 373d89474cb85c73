package dia.pipeline.folder;

import dia.api.ConfigurationException;
import dia.api.ImageLocation;
import dia.api.io.Frame;
import dia.pipeline.frames.SharedInputs;
import dia.pipeline.output.Version;
import dia.pipeline.project.FrameNames;
import dia.pipeline.project.ProjectPaths;
import dia.pipeline.stack.Stack;
import dia.pipeline.store.ChannelKey;
import dia.pipeline.store.SeriesStore;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * The folder of a mosaic's series. Its first channel has only the manifest, which holds the settings and the first filter's reference. Each
 * chip's channel keeps the part of a reference that it was begun with. For one thread.
 */
public final class MosaicFolder {
    /** A chip's store, and the file of its reference. */
    public record Opened(SeriesStore store, Path reference) {}

    private final SeriesFolder folder;
    private final FolderLayout layout;
    private final ProjectPaths paths;
    private final SharedInputs stages;
    private final Consumer<String> warn;
    private final Map<Path, Fingerprint> files = new HashMap<>();

    MosaicFolder(
            SeriesFolder folder, FolderLayout layout, ProjectPaths paths, SharedInputs stages, Consumer<String> warn) {
        this.folder = folder;
        this.layout = layout;
        this.paths = paths;
        this.stages = stages;
        this.warn = warn;
    }

    /** Where a mosaic that is being built may lie until it is {@link #keep kept}. */
    public Path staging() {
        return layout.stagedReference();
    }

    /** Where the mosaic that was built from a filter's frames is kept. */
    public Path built(String filter, boolean isFirst) {
        return isFirst ? layout.reference() : layout.builtMosaic(filter);
    }

    /** Deletes the old series. */
    public void clear() {
        Deletion.ofSeries(layout);
    }

    /** Moves the mosaic that has been built into its place. */
    public ImageLocation keep(String filter, boolean isFirst) {
        Path file = built(filter, isFirst);
        StoredReference.publish(staging(), file, layout);
        return ImageLocation.of(file);
    }

    /** @param plane the first filter, with the whole of the series' grid */
    public void begin(ChannelKey plane, ImageLocation template) {
        manifest(plane, template, "", "", List.of()).write(layout);
    }

    /** @throws ConfigurationException if the run's results would not be comparable with those in the folder */
    public void resume(ImageLocation template) {
        verified(layout, template).write(layout);
    }

    /** Each file is read once, however many chips it has. */
    private Fingerprint fingerprint(ImageLocation image) {
        Fingerprint file = files.computeIfAbsent(
                image.file(),
                path -> Fingerprint.of(
                        ImageLocation.of(path), paths.isRelative(image) || path.startsWith(layout.root())));
        return new Fingerprint(FrameNames.identity(image), file.relative(), file.stamp(), file.content());
    }

    private Manifest manifest(
            ChannelKey key, ImageLocation template, String pixels, String copy, List<Manifest.Member> members) {
        return new Manifest(
                Version.current(),
                Settings.of(stages.job().configuration(), layout, paths),
                new Manifest.Reference(fingerprint(template), pixels, copy),
                Optional.empty(),
                members,
                Optional.of(key));
    }

    private Manifest verified(FolderLayout channel, ImageLocation template) {
        Manifest stored = Manifest.restored(channel, warn);
        Manifest.Reference old = stored.reference();
        stored.settings().change(stages.job().configuration(), layout).ifPresent(change -> {
            throw Manifest.mismatch(layout, change);
        });
        String was = "its reference was " + old.file().location() + ", and ";
        if (!Files.exists(template.file())) {
            throw Manifest.mismatch(layout, was + "there is no " + template + " now");
        }
        if (!(fingerprint(template).content().equals(old.file().content())
                        && template.part().equals(old.file().location().part()))
                && !old.file().matches(template)) {
            throw Manifest.mismatch(layout, was + template + " is not the same file");
        }
        return stored.with(
                Settings.of(stages.job().configuration(), layout, paths),
                new Manifest.Reference(fingerprint(template), old.pixels(), old.copy()));
    }

    /**
     * Begins a chip's channel, or goes on with it.
     *
     * @param cutter takes the chip's reference from the template
     * @param members the chips in a template that has just been built
     * @param drop the names of frames to delete from the series
     */
    public Opened open(
            ChannelKey key,
            List<ImageLocation> frames,
            ImageLocation template,
            Supplier<Frame> cutter,
            List<Stack.Member> members,
            List<String> drop) {
        FolderLayout channel = folder.layoutOf(key);
        Optional<Manifest> stored = Manifest.either(channel).map(any -> verified(channel, template));
        String copy = stored.map(old -> old.reference().copy()).orElse("");
        Optional<Path> sound = FolderLayout.packings(channel.reference()).stream()
                .filter(file -> !copy.isEmpty()
                        && (copy.equals(Checksums.content(file)) || copy.equals(Checksums.gunzipped(file))))
                .findFirst();
        Manifest manifest = stored.filter(any -> sound.isPresent()).orElseGet(() -> {
            Frame cutout = cutter.get();
            String pixels = Checksums.pixels(cutout);
            if (stored.isPresent() && !stored.get().reference().pixels().equals(pixels)) {
                throw new ConfigurationException(
                        channel.reference()
                                + " has been changed or removed, and cannot be cut from the reference again. Its chip's results rest on it: restore it from a backup, or name the frames of the first run. Nothing has been deleted");
            }
            stored.ifPresent(any ->
                    warn.accept(channel.reference() + " was damaged or missing, and was cut from the reference again"));
            StoredReference references =
                    new StoredReference(channel, paths, stages.job().format(), warn);
            references.publish(references.stage(cutout));
            return manifest(
                    key,
                    template,
                    pixels,
                    Checksums.content(channel.reference()),
                    stored.map(Manifest::members)
                            .orElseGet(() -> members.stream()
                                    .map(member -> new Manifest.Member(fingerprint(member.location()), member.weight()))
                                    .toList()));
        });
        manifest.write(channel);
        return new Opened(
                new FolderStore(channel, paths, manifest, Deletion.ofFrames(channel, drop, frames), drop, stages),
                sound.orElse(channel.reference()));
    }
}
