package dia.pipeline.series;

import dia.api.ConfigurationException;
import dia.api.ImageLocation;
import dia.api.io.Frame;
import dia.core.run.Execution;
import dia.core.wiring.Configuration;
import dia.pipeline.configuration.Keys;
import dia.pipeline.frames.FrameNames;
import dia.pipeline.frames.SharedInputs;
import dia.pipeline.frames.Workers;
import dia.pipeline.inspect.Inspection;
import dia.pipeline.output.Destination;
import dia.pipeline.output.Draft;
import dia.pipeline.pair.PairJob;
import dia.pipeline.stack.Stack;
import dia.pipeline.stack.StackJob;
import dia.pipeline.table.SourceList;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Takes frames to differences, candidates and light curves in a folder. A run on a folder that holds a series does only
 * the frames that are not yet done. Safe to share between threads; one folder takes one run at a time.
 *
 * <pre>{@code
 * SeriesRequest request = SeriesRequest.of(frames, folder).withSources(list);
 * SeriesResult result = SeriesJob.of(settings).run(request, Destination.of(false), Execution.sequential());
 * result.forEachCurve(result.candidates(), this::plot);
 * }</pre>
 */
public final class SeriesJob {
    private record Footing(Manifest manifest, Inspection reference) {}

    private final PairJob job;
    private final Workers workers;

    private SeriesJob(PairJob job, Workers workers) {
        this.workers = workers;
        this.job = job;
    }

    /** @throws ConfigurationException unless the configuration has the auto preset and names no solution */
    public static SeriesJob of(Configuration configuration) {
        PairJob job = PairJob.of(configuration);
        job.requireAutomatic("a series");
        if (configuration.values().isGiven(Keys.SOLUTION)) {
            throw new ConfigurationException(
                    "solution: each frame of a series needs a kernel of its own; drop the key");
        }
        return new SeriesJob(job, Workers.HERE);
    }

    /** For dia's own modules, which alone can see the argument's type: has the frames worked on elsewhere. */
    @SuppressWarnings("exports")
    public SeriesJob on(Workers workers) {
        return new SeriesJob(job, workers);
    }

    /**
     * Runs the series. A frame that cannot be used does not stop it, but has its reason in the result.
     *
     * @param destination if it overwrites, a series in the folder is begun again
     * @throws ConfigurationException if the folder holds a series with other settings or another reference
     * @throws dia.api.DataException if the reference, the source list or every frame cannot be used
     */
    public SeriesResult run(SeriesRequest request, Destination destination, Execution execution) {
        if (request.reference.isPresent() && request.anchor.isPresent()) {
            throw new ConfigurationException(
                    "an anchor is for building a reference, and a reference is given; drop one");
        }
        List<ImageLocation> frames = FrameNames.expand(request.frames);
        SeriesFolder folder = new SeriesFolder(request.folder, job.format().suffix());
        List<Path> inputs = inputs(request, frames);
        folder.check(destination.protecting(inputs), inputs);
        Optional<SourceList> sources = request.sources.map(SourceList::read);
        SeriesFolder.Lock lock = folder.lock();
        try (lock) {
            boolean begun =
                    Files.exists(folder.manifest()) || !folder.recorded().isEmpty();
            Footing footing = begun && !destination.overwrites()
                    ? resume(folder, request, execution)
                    : begin(folder, request, sources, execution);
            Inspection reference = footing.reference();
            List<SourceList.Placed> placed = place(sources, reference.frame());
            ImageLocation location = request.reference.orElse(ImageLocation.of(folder.reference()));
            SharedInputs shared = SharedInputs.of(job, job.format().read(location), execution);

            Roster roster = new Roster(folder, frames);
            List<FrameRecord> records = new ArrayList<>(roster.done());
            Stages.Subtracting stage = new Stages.Subtracting(folder.root().toString());
            for (String name : workers.apply(stage, roster.pending(), shared, execution)) {
                records.add(FrameRecord.read(name, folder.record(name)));
            }

            List<String> warnings = new ArrayList<>(job.configuration().notes());
            sources.ifPresent(list -> warnings.addAll(list.notes()));
            warnings.addAll(reference.warnings());
            warnings.addAll(roster.warnings());
            return new Gathering(shared, folder, footing.manifest(), records).run(placed, warnings, workers, execution);
        }
    }

    private List<Path> inputs(SeriesRequest request, List<ImageLocation> frames) {
        List<Path> inputs = new ArrayList<>(job.configuration().files());
        frames.forEach(frame -> inputs.add(frame.file()));
        request.reference.or(() -> request.anchor).ifPresent(image -> inputs.add(image.file()));
        request.sources.ifPresent(inputs::add);
        return inputs;
    }

    private static List<SourceList.Placed> place(Optional<SourceList> sources, Frame reference) {
        return sources.map(list -> list.placeOn(reference.header())).orElse(List.of());
    }

    private Footing resume(SeriesFolder folder, SeriesRequest request, Execution execution) {
        Manifest manifest = Manifest.resume(folder, request, job.configuration());
        Frame frame = job.format().read(request.reference.orElse(ImageLocation.of(folder.reference())));
        Inspection reference = job.inspectReference(frame, execution);
        if (!Files.exists(folder.reference())) {
            publish(completed(frame, reference), folder, false);
        }
        return new Footing(manifest, reference);
    }

    /** An old series is removed only once the new one's reference is written and its source list has a place on it. */
    private Footing begin(
            SeriesFolder folder, SeriesRequest request, Optional<SourceList> sources, Execution execution) {
        Configuration configuration = job.configuration();
        Footing footing;
        if (request.reference.isPresent()) {
            execution.report("inspecting the reference", 0, 1);
            Manifest manifest = Manifest.ofGiven(request.reference.get(), configuration);
            Frame frame = job.format().read(request.reference.get());
            footing = new Footing(manifest, job.inspectReference(frame, execution));
            place(sources, frame);
            publish(completed(frame, footing.reference()), folder, true);
        } else {
            Stack stack = StackJob.of(configuration).on(workers).build(request.frames, request.anchor, execution);
            place(sources, stack.frame());
            publish(stack.frame(), folder, true);
            // It is read back, so that this run and a later one subtract the very same pixels.
            Frame frame = job.format().read(ImageLocation.of(folder.reference()));
            footing =
                    new Footing(Manifest.ofStack(stack, folder, configuration), job.inspectReference(frame, execution));
        }
        try (Draft draft = Destination.of(true).draft()) {
            draft.write(folder.manifest(), footing.manifest().text(configuration));
            draft.publish();
        }
        return footing;
    }

    private static Frame completed(Frame given, Inspection inspection) {
        return given.withVariance(inspection.variance()).withMask(inspection.mask());
    }

    private void publish(Frame reference, SeriesFolder folder, boolean afresh) {
        try (Draft draft = Destination.of(true).draft()) {
            Stack.write(reference, job.format(), folder.reference(), draft);
            if (afresh) {
                folder.clear();
            }
            draft.publish();
        }
    }
}
