package dia.pipeline.store;

import dia.api.ImageLocation;
import dia.api.io.Frame;
import dia.api.io.ImageFormat;
import dia.core.run.Execution;
import dia.pipeline.pair.PairJob;
import dia.pipeline.pair.PairResult;
import java.io.Serializable;

/** A frame that is still to be subtracted. It may be sent to another machine that sees the same files. */
public interface PendingFrame extends Serializable {
    /** The frame as it was read, and the place for its results. */
    interface Input {
        Frame frame();

        /** @throws dia.api.DataException if they cannot be kept, as on a full disk */
        void keep(FrameSummary summary, PairResult result, Findings findings, PairJob job, Execution execution);
    }

    /** Its short name in the series. */
    String name();

    /** The frame as the user named it. */
    String label();

    /** Absolute. */
    ImageLocation location();

    /** @throws dia.api.DataException if it cannot be read */
    Input read(ImageFormat format);
}
