package dia.pipeline.frames;

import dia.api.Grid;
import dia.api.ImageLocation;
import dia.api.io.Frame;
import dia.core.run.Execution;
import dia.pipeline.configuration.SeriesKeys;
import dia.pipeline.inspect.Inspection;
import dia.pipeline.pair.PairJob;
import dia.pipeline.photometry.ReferenceField;
import java.util.Optional;

/** What the frames of a {@link Stage} share: the settings and, once there is one, the reference. Immutable. */
public final class Workbench {
    private record Reference(ImageLocation location, ReferenceField field) {}

    private final PairJob job;
    private final Grid grid;
    private final Optional<Reference> reference;

    private Workbench(PairJob job, Grid grid, Optional<Reference> reference) {
        this.job = job;
        this.grid = grid;
        this.reference = reference;
    }

    /** A bench with no reference, for frames of about this size. */
    public static Workbench of(PairJob job, Grid grid) {
        return new Workbench(job, grid, Optional.empty());
    }

    /** Measures the PSF of a reference, which was read from a location and inspected. */
    public static Workbench of(PairJob job, ImageLocation location, Inspection reference, Execution execution) {
        int degree = job.configuration().section(SeriesKeys.PHOTOMETRY).get(SeriesKeys.PSF_DEGREE);
        ReferenceField field = ReferenceField.of(reference, degree, execution);
        return new Workbench(job, reference.grid(), Optional.of(new Reference(location, field)));
    }

    public PairJob job() {
        return job;
    }

    /** The usual size of a frame. */
    public Grid grid() {
        return grid;
    }

    /** Where the reference's {@link Frame} was read, from which a like bench can be made; empty if there is none. */
    public Optional<ImageLocation> location() {
        return reference.map(Reference::location);
    }

    /** @throws java.util.NoSuchElementException if the bench has no reference */
    public ReferenceField reference() {
        return reference.orElseThrow().field();
    }
}
