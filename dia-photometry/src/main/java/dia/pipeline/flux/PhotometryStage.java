package dia.pipeline.flux;

import dia.core.run.Execution;
import dia.core.wiring.PartKind;
import dia.pipeline.wcs.PixelPosition;
import java.util.List;

/**
 * Measures point sources at fixed positions: every flux in a light curve or a list of candidates.
 *
 * <p>It is immutable, and may be called from several threads at once. {@link PsfPhotometry} and {@link AperturePhotometry} are built in.
 */
@FunctionalInterface
public interface PhotometryStage {
    PartKind<PhotometryStage> KIND = PartKind.stage("photometry", "How fluxes are measured.", PhotometryStage.class);

    /**
     * Returns each position's signed total flux, in order. One without pixels to measure gets {@link Measurement#none}.
     *
     * @param positions all on the difference; they come together so that neighbours can be fitted together
     */
    List<Measurement> measure(CalibratedDifference difference, List<PixelPosition> positions, Execution execution);

    /** Returns the total flux at each position on the reference, to which a light curve adds the differences'. */
    default List<Flux> measureReference(
            CalibratedReference reference, List<PixelPosition> positions, Execution execution) {
        return reference.fitTogether(positions, execution);
    }
}
