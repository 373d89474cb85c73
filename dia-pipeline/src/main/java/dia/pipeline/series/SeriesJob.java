package dia.pipeline.series;

import com.google.inject.Inject;
import dia.api.ConfigurationException;
import dia.api.DataException;
import dia.api.ImageLocation;
import dia.core.run.Execution;
import dia.core.wiring.Configuration;
import dia.pipeline.configuration.Keys;
import dia.pipeline.configuration.Overrides;
import dia.pipeline.frames.FrameFaults;
import dia.pipeline.frames.SharedInputs;
import dia.pipeline.frames.Workers;
import dia.pipeline.injection.Injection;
import dia.pipeline.output.Destination;
import dia.pipeline.stack.StackJob;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;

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
    /** Between two looks at a night in progress. Folders are polled, since network disks announce no changes. */
    private static final long MILLISECONDS_A_LOOK = 1000;

    private final SharedInputs shared;
    private final StackJob stacks;
    private final Workers workers;
    private final Overrides overrides;

    @Inject
    SeriesJob(SharedInputs shared, StackJob stacks) {
        this(requireSuitable(shared), stacks, Workers.HERE, Overrides.none());
    }

    private SeriesJob(SharedInputs shared, StackJob stacks, Workers workers, Overrides overrides) {
        this.overrides = overrides;
        this.shared = shared;
        this.stacks = stacks;
        this.workers = workers;
    }

    private static SharedInputs requireSuitable(SharedInputs shared) {
        shared.job().requireAutomatic("a series");
        if (shared.job().configuration().values().isGiven(Keys.SOLUTION)) {
            throw new ConfigurationException(
                    "solution: each frame of a series needs a kernel of its own; drop the key");
        }
        return shared;
    }

    /** @throws ConfigurationException unless the configuration has the auto preset and names no solution */
    public static SeriesJob of(Configuration configuration) {
        return of(configuration, Overrides.none());
    }

    /** A job that uses a program's own objects. A folder does not record them, so a series must be resumed with the same. */
    public static SeriesJob of(Configuration configuration, Overrides overrides) {
        SeriesJob job = Injection.make(SeriesJob.class, configuration, overrides);
        return new SeriesJob(job.shared, job.stacks, job.workers, overrides);
    }

    /** A job from a configuration's text, as {@link Keys#fromJson} reads it. */
    public static SeriesJob fromJson(String json) {
        return of(Keys.fromJson(json));
    }

    /** For dia's own modules, which alone can see the argument's type: has the frames worked on elsewhere. */
    @SuppressWarnings("exports")
    public SeriesJob on(Workers workers) {
        return new SeriesJob(shared, stacks.on(workers), workers, overrides);
    }

    /**
     * Runs a series on frames in memory, and touches no file. Every difference stays in the result, at ten bytes a pixel.
     *
     * @throws dia.api.DataException if the reference or every frame cannot be used
     */
    public SeriesResult run(SeriesFrames frames, Execution execution) {
        return execution.run(whole -> MemoryRun.run(frames, shared, stacks, whole));
    }

    /** Begins or resumes the series in a request's folder, as {@link #run(SeriesRequest, Destination, Execution)} does without overwriting. */
    public SeriesResult run(SeriesRequest request, Execution execution) {
        return run(request, Destination.of(false), execution);
    }

    /**
     * Runs the series. A frame that cannot be used does not stop it, but has its reason in the result.
     *
     * @param destination if it overwrites, a series in the folder is deleted and begun again, once every frame
     *     is there and one of them has been subtracted
     * @throws ConfigurationException if the folder holds a series with other settings or another reference
     * @throws dia.api.DataException if the reference, the source list or every frame cannot be used
     * @throws java.util.concurrent.CancellationException if the run is cancelled or its thread is interrupted
     */
    public SeriesResult run(SeriesRequest request, Destination destination, Execution execution) {
        if (!request.references.isEmpty() && request.anchor.isPresent()) {
            throw new ConfigurationException(
                    "an anchor is for building a reference, and a reference is given; drop one");
        }
        try {
            return execution.run(whole -> new FolderRun(
                            shared.forRun(Map.of()), stacks, overrides, workers, request, destination, whole)
                    .run());
        } catch (RuntimeException fault) {
            FrameFaults.rethrowCancellation(fault);
            throw fault;
        }
    }

    /**
     * Follows a night in progress until it is cancelled. Whenever more of the request's frames are whole, or its source list changes, the series goes on.
     *
     * @param destination if it overwrites, it does so once
     * @param results takes that of each run
     * @param waiting takes each reason for waiting, such as a file that is not whole yet, or frames that give no series so far
     * @throws CancellationException when the execution is cancelled or the thread is interrupted
     * @throws ConfigurationException as {@link #run(SeriesRequest, Destination, Execution)} does
     */
    public void watch(
            SeriesRequest request,
            Destination destination,
            Consumer<SeriesResult> results,
            Consumer<String> waiting,
            Execution execution) {
        if (!request.drop.isEmpty()) {
            throw new ConfigurationException(
                    "a frame that is dropped would arrive again; drop it without watching, and move it away");
        }
        Arrivals arrivals = new Arrivals(request, shared.frames().stored(), waiting);
        Destination next = destination;
        while (true) {
            List<ImageLocation> frames = arrivals.look(execution);
            try {
                if (!frames.isEmpty()) {
                    // Old results go only if every name is sound.
                    results.accept(run(next.overwrites() ? request : request.withFrames(frames), next, execution));
                    next = destination.keeping();
                }
            } catch (DataException unusable) {
                waiting.accept(String.valueOf(unusable.getMessage()));
            }
            try {
                Thread.sleep(MILLISECONDS_A_LOOK);
            } catch (InterruptedException interrupt) {
                Thread.currentThread().interrupt();
                FrameFaults.rethrowCancellation(interrupt);
            }
            execution.checkCancelled();
        }
    }
}
