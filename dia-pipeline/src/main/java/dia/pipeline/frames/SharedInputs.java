package dia.pipeline.frames;

import dia.api.Grid;
import dia.api.io.Frame;
import dia.core.run.Execution;
import dia.pipeline.configuration.SeriesKeys;
import dia.pipeline.inspect.Inspection;
import dia.pipeline.pair.PairJob;
import dia.pipeline.photometry.ReferenceField;
import java.util.Optional;

/** What the frames of a {@link FrameTask} share: the settings and, once there is one, the reference. Immutable. */
public final class SharedInputs {
    private record Reference(Frame frame, ReferenceField field) {}

    private final PairJob job;
    private final Grid grid;
    private final Optional<Reference> reference;

    private SharedInputs(PairJob job, Grid grid, Optional<Reference> reference) {
        this.job = job;
        this.grid = grid;
        this.reference = reference;
    }

    /** With no reference, for frames of about this size. */
    public static SharedInputs of(PairJob job, Grid grid) {
        return new SharedInputs(job, grid, Optional.empty());
    }

    /** Inspects a reference, and measures its PSF. */
    public static SharedInputs of(PairJob job, Frame reference, Execution execution) {
        Inspection inspection = job.inspectReference(reference, execution);
        int degree = job.configuration().section(SeriesKeys.PHOTOMETRY).get(SeriesKeys.PSF_DEGREE);
        ReferenceField field = ReferenceField.of(inspection, degree, execution);
        return new SharedInputs(job, inspection.grid(), Optional.of(new Reference(reference, field)));
    }

    public PairJob job() {
        return job;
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
