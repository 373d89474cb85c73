package dia.pipeline.frames;

import dia.core.run.Execution;
import java.io.Serializable;

/**
 * What is done to each frame of a series in turn. It touches no other frame's files and is safe to repeat, so it may be
 * sent to another machine that sees the same files.
 *
 * @param <F> what names a frame
 * @param <R> what comes of one
 */
public interface Stage<F extends Serializable, R extends Serializable> extends Serializable {
    /** As progress is reported. */
    String name();

    R apply(F frame, Workbench bench, Execution execution);
}
