package dia.pipeline.series;

import dia.api.io.Frame;
import dia.core.run.Execution;
import dia.pipeline.frames.FrameTask;
import dia.pipeline.frames.SharedInputs;
import dia.pipeline.photometry.DifferencePhotometry;
import dia.pipeline.store.Positions;
import dia.pipeline.store.StoredFrame;
import java.util.Optional;

/** The second pass: measures every position on a frame's difference. It gives false if that proves to be damaged. */
record MeasurementPass(Positions positions) implements FrameTask<StoredFrame, Boolean> {
    @Override
    public String name() {
        return "measuring";
    }

    @Override
    public Boolean apply(StoredFrame frame, SharedInputs shared, Execution execution) {
        Optional<Frame> difference = frame.difference(shared.job().format());
        if (difference.isEmpty()) {
            return false;
        }
        DifferencePhotometry photometry =
                new DifferencePhotometry(difference.get(), frame.response().orElseThrow(), shared.reference());

        frame.keepFluxes(
                positions,
                photometry.measureFromReference(shared.measuring().photometry(), positions.list(), execution));
        return true;
    }
}
