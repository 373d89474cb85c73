package dia.pipeline.frames;

import dia.api.Grid;
import dia.core.run.Execution;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ObjIntConsumer;

/** Works on as many frames at once as there are threads and room in the heap, and shares out the threads among them. */
public final class Lanes {
    /** A frame, its inspection, its difference and its score, with room for the collector. */
    private static final long BYTES_PER_PIXEL = 100;

    private Lanes() {}

    /**
     * Reports the frames done as a stage. The tasks' own stages are not reported.
     *
     * @param grid the usual size of a frame
     */
    public static void forEach(
            String stage, int count, Grid grid, Execution execution, ObjIntConsumer<Execution> task) {
        if (count == 0) {
            return;
        }
        long room = Runtime.getRuntime().maxMemory() / (BYTES_PER_PIXEL * grid.pixels());
        int lanes = (int) Math.max(1, Math.min(room, Math.min(count, execution.threads())));
        Execution each = execution.withThreads(execution.threads() / lanes).withListener((name, done, total) -> {});
        AtomicInteger finished = new AtomicInteger();
        execution.report(stage, 0, count);
        execution.withThreads(lanes).forEach(count, k -> {
            task.accept(each, k);
            synchronized (finished) {
                execution.report(stage, finished.incrementAndGet(), count);
            }
        });
    }
}
