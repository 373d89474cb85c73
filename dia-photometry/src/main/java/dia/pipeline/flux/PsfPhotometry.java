package dia.pipeline.flux;

import dia.api.plugin.Options;
import dia.api.plugin.Resources;
import dia.core.run.Execution;
import dia.core.wiring.PartKind;
import dia.core.wiring.StageProvider;
import dia.pipeline.wcs.PixelPosition;
import java.util.List;

/** Optimal extraction: the PSF is fitted at each position, with weights that suit the source's brightness (Naylor 1998, MNRAS 296, 339), and blends together. Immutable. */
public final class PsfPhotometry implements PhotometryStage {
    public PsfPhotometry() {}

    @Override
    public List<Measurement> measure(
            CalibratedDifference difference, List<PixelPosition> positions, Execution execution) {
        return difference.fitTogether(positions, execution);
    }

    /** Offers this as the stage {@code "psf"}. */
    public static final class Provider implements StageProvider<PhotometryStage> {
        public Provider() {}

        @Override
        public PartKind<PhotometryStage> kind() {
            return PhotometryStage.KIND;
        }

        @Override
        public String name() {
            return "psf";
        }

        @Override
        public String description() {
            return "Fits the reference's PSF, as the kernel has changed it.";
        }

        @Override
        public PhotometryStage create(Options options, Resources resources) {
            return new PsfPhotometry();
        }
    }
}
