package dia.pipeline.frames;

import dia.api.Grid;
import dia.core.run.Execution;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Where the frames of a series are worked on. */
public interface Workers {
    /** The execution's own threads. */
    Workers HERE = new Workers() {
        @Override
        public <F extends Serializable, R extends Serializable> List<R> apply(
                Stage<F, R> stage, List<F> frames, Workbench bench, Execution execution) {
            List<R> results = Collections.synchronizedList(new ArrayList<>(Collections.nCopies(frames.size(), null)));
            Grid grid = bench.grid();
            Lanes.forEach(stage.name(), frames.size(), grid, execution, (each, k) -> {
                results.set(k, stage.apply(frames.get(k), bench, each));
            });
            return List.copyOf(results);
        }
    };

    /** Applies a stage to every frame, on this bench or on copies of it, and returns the results in order. */
    <F extends Serializable, R extends Serializable> List<R> apply(
            Stage<F, R> stage, List<F> frames, Workbench bench, Execution execution);
}
