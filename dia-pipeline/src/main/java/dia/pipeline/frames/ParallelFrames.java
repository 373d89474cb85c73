package dia.pipeline.frames;

import dia.core.run.Execution;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Works on as many frames at once as there are threads and room in the heap, and shares out the threads among them. It
 * reports the frames done, and not the progress within one.
 */
final class ParallelFrames implements Workers {
    /** A frame, its inspection, its difference and its score, with room for the collector. */
    private static final long BYTES_PER_PIXEL = 100;

    @Override
    public <F extends Serializable, R extends Serializable> List<R> apply(
            FrameTask<F, R> task, List<F> frames, SharedInputs shared, Execution execution) {
        int count = frames.size();
        if (count == 0) {
            return List.of();
        }
        long room = Runtime.getRuntime().maxMemory()
                / (BYTES_PER_PIXEL * shared.grid().pixels());
        int atOnce = (int) Math.max(1, Math.min(room, Math.min(count, execution.threads())));
        Execution quiet = execution.silent();
        Execution each = quiet.withThreads(execution.threads() / atOnce);
        AtomicInteger finished = new AtomicInteger();
        execution.report(task.name(), 0, count);
        List<Optional<R>> first = execution.withThreads(atOnce).map(count, k -> {
            Optional<R> result = atOnce == 1
                    ? Optional.of(FrameFaults.attempt(task, frames.get(k), shared, each))
                    : besideOthers(task, frames.get(k), shared, each);
            synchronized (finished) {
                execution.report(task.name(), finished.incrementAndGet(), count);
            }
            return result;
        });
        List<R> results = new ArrayList<>();
        for (F frame : frames) {
            results.add(first.get(results.size()).orElseGet(() -> FrameFaults.attempt(task, frame, shared, quiet)));
        }
        return List.copyOf(results);
    }

    /** Empty if the heap ran out: another frame may have filled it, so this one must be tried alone. */
    private static <F extends Serializable, R extends Serializable> Optional<R> besideOthers(
            FrameTask<F, R> task, F frame, SharedInputs shared, Execution execution) {
        try {
            return Optional.of(task.apply(frame, shared, execution));
        } catch (RuntimeException | OutOfMemoryError fault) {
            return FrameFaults.isOutOfMemory(fault)
                    ? Optional.empty()
                    : Optional.of(FrameFaults.failure(task, frame, fault, execution));
        }
    }
}
