package dia.pipeline.series;

import dia.api.ConfigurationException;
import dia.core.run.Execution;
import dia.core.wiring.Configuration;
import dia.pipeline.configuration.Keys;
import dia.pipeline.frames.FrameFaults;
import dia.pipeline.frames.Workers;
import dia.pipeline.output.Destination;
import dia.pipeline.pair.PairJob;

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
     * @param destination if it overwrites, a series in the folder is deleted and begun again, once every frame
     *     is there and one of them has been subtracted
     * @throws ConfigurationException if the folder holds a series with other settings or another reference
     * @throws dia.api.DataException if the reference, the source list or every frame cannot be used
     * @throws java.util.concurrent.CancellationException if the run is cancelled or its thread is interrupted
     */
    public SeriesResult run(SeriesRequest request, Destination destination, Execution execution) {
        if (request.reference.isPresent() && request.anchor.isPresent()) {
            throw new ConfigurationException(
                    "an anchor is for building a reference, and a reference is given; drop one");
        }
        execution.checkCancelled();
        try {
            return new FolderRun(job, workers, request, execution).run(destination);
        } catch (RuntimeException fault) {
            FrameFaults.rethrowCancellation(fault);
            execution.checkCancelled();
            throw fault;
        }
    }
}
