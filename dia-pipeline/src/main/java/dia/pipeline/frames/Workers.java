package dia.pipeline.frames;

import dia.core.run.Execution;
import java.io.Serializable;
import java.util.List;

/** Where the frames of a series are worked on. */
public interface Workers {
    /** The execution's own threads. */
    Workers HERE = new ParallelFrames();

    /** Applies a task to every frame, with these inputs or copies of them, and returns the results in order. */
    <F extends Serializable, R extends Serializable> List<R> apply(
            FrameTask<F, R> task, List<F> frames, SharedInputs shared, Execution execution);
}
