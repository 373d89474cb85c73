package dia.pipeline.folder;

import dia.api.ConfigurationException;
import dia.api.ImageLocation;
import dia.api.io.Frame;
import dia.core.run.Execution;
import dia.pipeline.frames.SharedInputs;
import dia.pipeline.inspect.Inspection;
import dia.pipeline.output.Version;
import dia.pipeline.pair.PairJob;
import dia.pipeline.project.ProjectPaths;
import dia.pipeline.stack.Stack;
import dia.pipeline.store.ChannelKey;
import dia.pipeline.store.SeriesStore;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** The part of a locked folder that belongs to one filter or chip. A run either begins it or goes on with it. */
public final class ChannelFolder {
    /**
     * What a run works with.
     *
     * @param reference the file in the folder
     * @param anchor that of a stack; empty if the reference was given
     */
    public record Opened(
            SharedInputs shared,
            SeriesStore store,
            Path reference,
            Optional<ImageLocation> anchor,
            List<String> warnings) {}

    private final FolderLayout layout;
    private final ProjectPaths paths;
    private final SharedInputs stages;
    private final PairJob job;
    private final List<ImageLocation> frames;
    private final ChannelKey key;
    private final UnaryOperator<Frame> solving;
    private final boolean replaces;
    private final List<String> warnings = new ArrayList<>();
    private final StoredReference references;

    /**
     * @param solving gives a reference its WCS
     * @param replaces whether to begin it is to begin the series
     */
    ChannelFolder(
            FolderLayout layout,
            ProjectPaths paths,
            SharedInputs stages,
            ChannelKey key,
            List<ImageLocation> frames,
            UnaryOperator<Frame> solving,
            boolean replaces) {
        this.layout = layout;
        this.paths = paths;
        this.stages = stages;
        this.key = key;
        this.frames = frames;
        this.solving = solving;
        this.replaces = replaces;
        job = stages.job();
        references = new StoredReference(layout, paths, stages.frames().stored(), warnings::add);
    }

    /** Whether the run goes on with it. */
    public boolean isBegun() {
        return !replaces
                && (layout.channel().isEmpty() || Manifest.either(layout).isPresent());
    }

    private SharedInputs withReference(StoredReference.Found found, Execution execution) {
        return stages.withReference(solving.apply(stages.frames().stored().extracted(found.frame())), execution);
    }

    /**
     * Begins a series on the user's reference.
     *
     * @param trial throws if the request is unsound; an old series is deleted only once it has returned
     */
    public Opened begin(ImageLocation reference, Consumer<SharedInputs> trial, Execution execution) {
        execution.report("inspecting the reference", 0, 1);
        StoredReference.Found found = references.given(reference);
        SharedInputs shared = withReference(found, execution);
        replaceSeries(references.stage(completed(shared)), shared, trial, execution);
        return opened(shared, manifest(withCopy(found.entry()), Optional.empty(), List.of()), frames, List.of());
    }

    /** As {@link #begin(ImageLocation, Consumer, Execution)}, on a stack. */
    public Opened begin(Stack stack, Consumer<SharedInputs> trial, Execution execution) {
        Path staged = references.stage(solving.apply(stack.frame()));
        StoredReference.Found found = references.stacked(staged);
        SharedInputs shared = stages.withReference(found.frame(), execution);
        List<Manifest.Member> members = stack.members().stream()
                .map(member -> new Manifest.Member(fingerprint(member.location()), member.weight()))
                .toList();
        Optional<Fingerprint> anchor = Optional.of(fingerprint(stack.anchor()));
        replaceSeries(staged, shared, trial, execution);
        Fingerprint file = Fingerprint.of(ImageLocation.of(layout.reference()), true);
        Manifest.Reference entry = new Manifest.Reference(file, found.entry().pixels(), "");
        return opened(shared, manifest(entry, anchor, members), frames, List.of());
    }

    private void replaceSeries(Path staged, SharedInputs shared, Consumer<SharedInputs> trial, Execution execution) {
        trial.accept(shared);
        execution.checkCancelled();
        if (replaces) {
            Deletion.ofSeries(layout);
        }
        references.publish(staged);
    }

    private Manifest manifest(Manifest.Reference entry, Optional<Fingerprint> anchor, List<Manifest.Member> members) {
        return new Manifest(
                Version.current(),
                Settings.of(job.configuration(), layout, paths),
                entry,
                anchor,
                members,
                Optional.of(key));
    }

    private Fingerprint fingerprint(ImageLocation image) {
        return Fingerprint.of(image, paths.isRelative(image));
    }

    private static Frame completed(SharedInputs shared) {
        Inspection inspection = shared.reference().inspection();
        return shared.referenceFrame()
                .orElseThrow()
                .withVariance(inspection.variance())
                .withMask(inspection.mask());
    }

    private Manifest.Reference withCopy(Manifest.Reference entry) {
        return new Manifest.Reference(entry.file(), entry.pixels(), Checksums.content(layout.reference()));
    }

    /**
     * Goes on with the folder's series.
     *
     * @param drop the names of frames to delete from the series
     * @param trial throws if the request is unsound; they are deleted only once it has returned
     * @param stacker builds a stack from frames, on an anchor, should the folder's be lost
     * @throws ConfigurationException if the run's results would not be comparable with those in the folder
     */
    public Opened resume(
            Optional<ImageLocation> reference,
            Optional<ImageLocation> anchor,
            List<String> drop,
            Consumer<SharedInputs> trial,
            BiFunction<List<ImageLocation>, ImageLocation, Stack> stacker,
            Execution execution) {
        Manifest stored = Manifest.restored(layout, warnings::add);
        Optional<String> change = stored.settings()
                .change(job.configuration(), layout)
                .or(() -> stored.anchor().flatMap(old -> changeOfStack(old, reference, anchor)));
        if (change.isPresent()) {
            throw Manifest.mismatch(layout, change.get());
        }
        StoredReference.Found found = stored.anchor().isPresent()
                ? references.resumeStacked(stored, frames, stacker)
                : references.resumeGiven(stored.reference(), reference);
        SharedInputs shared = withReference(found, execution);
        trial.accept(shared);
        Manifest.Reference entry = stored.anchor().isPresent() ? found.entry() : copied(stored, found, shared);
        Manifest manifest = stored.with(Settings.of(job.configuration(), layout, paths), entry);
        return opened(shared, manifest, Deletion.ofFrames(layout, drop, frames), drop);
    }

    private static Optional<String> changeOfStack(
            Fingerprint old, Optional<ImageLocation> reference, Optional<ImageLocation> anchor) {
        return reference
                .map(given -> "its reference was built from frames, and now one is given")
                .or(() -> anchor.filter(asked -> !StoredReference.isAnchor(old, asked))
                        .map(asked ->
                                "its anchor was " + old.location() + ", and " + asked + " is not the same image"));
    }

    /** Writes the folder's copy of the user's reference again, unless it is as it was. */
    private Manifest.Reference copied(Manifest stored, StoredReference.Found found, SharedInputs shared) {
        String copy = stored.reference().copy();
        if (!references.hasCopy(copy)) {
            references.publish(references.stage(completed(shared)));
            warnings.add(layout.reference() + " was changed or missing, and was written again from "
                    + found.frame().name());
            return withCopy(found.entry());
        }
        return copy.isEmpty()
                ? withCopy(found.entry())
                : new Manifest.Reference(found.entry().file(), found.entry().pixels(), copy);
    }

    private Opened opened(SharedInputs shared, Manifest manifest, List<ImageLocation> named, List<String> dropped) {
        manifest.write(layout);
        Path reference = FolderLayout.packings(layout.reference()).stream()
                .filter(Files::exists)
                .findFirst()
                .orElse(layout.reference());
        return new Opened(
                shared,
                new FolderStore(layout, paths, manifest, named, dropped, stages),
                reference,
                manifest.anchor().map(Fingerprint::location),
                List.copyOf(warnings));
    }
}
