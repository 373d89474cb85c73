package dia.pipeline.calibration;

import dia.core.wiring.PartKind;

/**
 * Turns raw frames into calibrated ones. It runs only if a job has calibration frames, or its configuration has a {@code calibration} section.
 *
 * <p>It is immutable, and may be called from several threads at once. {@link CcdReduction} is the built-in one.
 */
@FunctionalInterface
public interface CalibrationStage {
    PartKind<CalibrationStage> KIND =
            PartKind.stage("calibration", "How raw frames are calibrated.", CalibrationStage.class);

    /** Returns the calibration of one run. It should read no pixels before a light needs them. */
    Calibration prepare(CalibrationRequest request);
}
