package dia.pipeline.frames;

import com.google.inject.Inject;
import dia.api.Grid;
import dia.api.ImageLocation;
import dia.api.io.Frame;
import dia.core.run.Execution;
import dia.core.wiring.Configuration;
import dia.pipeline.align.AlignmentStage;
import dia.pipeline.configuration.Overrides;
import dia.pipeline.injection.Injection;
import dia.pipeline.inspect.Inspection;
import dia.pipeline.measuring.Measuring;
import dia.pipeline.pair.PairJob;
import dia.pipeline.photometry.ReferenceField;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What the frames of a {@link FrameTask} share: the job's stages, the way to the frames and, once there is one, the reference. Safe to share between threads. */
public final class SharedInputs {
    private record Reference(Frame frame, ReferenceField field) {}

    private final PairJob job;
    private final Measuring measuring;
    private final Calibrating calibrating;
    private final AlignmentStage aligner;
    private final List<Calibrating.Located> calibrationFrames;
    private final FrameCache frames;
    private final Grid grid;
    private final Optional<Reference> reference;

    @Inject
    SharedInputs(PairJob job, Measuring measuring, Calibrating calibrating, AlignmentStage aligner) {
        this.job = job;
        this.aligner = aligner;
        this.measuring = measuring;
        this.calibrating = calibrating;
        calibrationFrames = List.of();
        frames = new FrameCache(job, Map.of());
        grid = new Grid(1, 1);
        reference = Optional.empty();
    }

    private SharedInputs(
            SharedInputs stages,
            List<Calibrating.Located> calibrationFrames,
            FrameCache frames,
            Grid grid,
            Optional<Reference> reference) {
        job = stages.job;
        measuring = stages.measuring;
        calibrating = stages.calibrating;
        aligner = stages.aligner;
        this.calibrationFrames = calibrationFrames;
        this.frames = frames;
        this.grid = grid;
        this.reference = reference;
    }

    /** Those of a new job, with no reference. */
    public static SharedInputs of(Configuration configuration) {
        return Injection.make(SharedInputs.class, configuration, Overrides.none());
    }

    /** For one run, which has these frames in memory and shares no frame with another run. */
    public SharedInputs forRun(Map<ImageLocation, Frame> inMemory) {
        return new SharedInputs(this, List.of(), new FrameCache(job, inMemory), grid, reference);
    }

    /**
     * Tells the lights among some frames from the calibration frames.
     *
     * @param stored masters of an earlier run
     */
    public Calibrating.Sorted sort(List<ImageLocation> named, List<ImageLocation> stored, Execution execution) {
        return calibrating.sort(named, stored, frames, execution);
    }

    /** As {@link #sort}, but without the frames that the configuration names, and there need be no light. */
    public Calibrating.Sorted sortByHeaders(
            List<ImageLocation> named, List<ImageLocation> stored, Execution execution) {
        return Calibrating.sort(named, stored, new LinkedHashMap<>(), frames, execution);
    }

    /** Calibrates the lights with these frames, if there are any or the configuration asks for it. */
    public SharedInputs withCalibration(List<Calibrating.Located> located) {
        return located.isEmpty() && !calibrating.isAsked() ? this : alwaysCalibrating(located);
    }

    /** Calibrates the lights, be it only by their overscan. */
    public SharedInputs alwaysCalibrating(List<Calibrating.Located> located) {
        return new SharedInputs(
                this, List.copyOf(located), frames.with(calibrating.prepare(located, frames)), grid, reference);
    }

    /** From which a copy of these inputs can be made. */
    public List<Calibrating.Located> calibrationFrames() {
        return calibrationFrames;
    }

    /** For frames of about this size. */
    public SharedInputs withGrid(Grid usual) {
        return new SharedInputs(this, calibrationFrames, frames, usual, reference);
    }

    /** Inspects a reference, and measures its PSF. */
    public SharedInputs withReference(Frame frame, Execution execution) {
        Inspection inspection = job.inspectReference(frame, execution.silent());
        return new SharedInputs(
                this,
                calibrationFrames,
                frames,
                inspection.grid(),
                Optional.of(new Reference(frame, measuring.field(inspection, execution.silent()))));
    }

    public AlignmentStage aligner() {
        return aligner;
    }

    public PairJob job() {
        return job;
    }

    public Measuring measuring() {
        return measuring;
    }

    public FrameCache frames() {
        return frames;
    }

    /** The usual size of a frame. */
    public Grid grid() {
        return grid;
    }

    /** The reference as it was given, from which a copy of these inputs can be made; empty if there is none. */
    public Optional<Frame> referenceFrame() {
        return reference.map(Reference::frame);
    }

    /** @throws java.util.NoSuchElementException if there is no reference */
    public ReferenceField reference() {
        return reference.orElseThrow().field();
    }
}
