package dia.pipeline.frames;

import dia.core.run.Execution;
import java.io.Serializable;
import java.util.Optional;

/**
 * What one pass over a series does to each frame. It touches no other frame's files and is safe to repeat, so it may be
 * sent to another machine that sees the same files.
 *
 * @param <F> what names a frame
 * @param <R> what comes of one
 */
public interface FrameTask<F extends Serializable, R extends Serializable> extends Serializable {
    /** As progress is reported. */
    String name();

    R apply(F frame, SharedInputs shared, Execution execution);

    /** What comes of a frame that exhausts the heap or meets a fault in dia; empty if that must end the pass. */
    default Optional<R> failure(F frame, String reason) {
        return Optional.empty();
    }
}
