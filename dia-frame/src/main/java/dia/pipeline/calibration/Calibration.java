package dia.pipeline.calibration;

import dia.api.io.Frame;
import dia.api.io.FrameOutline;
import dia.core.run.Execution;
import java.util.List;

/** Calibrates the lights of one run. Safe to call from several threads at once. */
@FunctionalInterface
public interface Calibration {
    /**
     * Returns the frame under its own name, with a header that says what was done and a note for what could not be. A frame that has been
     * calibrated before is not calibrated again.
     *
     * @throws dia.api.DataException if this frame cannot be used
     */
    Frame apply(Frame light, Execution execution);

    /**
     * The masters that these lights need, each with a variance and a mask. A job stores them under their names, and may offer them to a
     * later run in place of the frames that they came from, so each header should say what kind it is.
     */
    default List<Frame> masters(List<FrameOutline> lights, Execution execution) {
        return List.of();
    }

    /** What the user should be told of the calibration frames that have been read so far. */
    default List<String> warnings() {
        return List.of();
    }
}
