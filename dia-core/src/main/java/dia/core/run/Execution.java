package dia.core.run;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;

/**
 * Where a computation runs, who hears of its progress, and how it is cancelled. No result depends on the number of
 * threads. Immutable, and safe to share.
 *
 * <p>The calling thread always takes part in the work, so a busy or bounded executor slows a computation but cannot
 * stall it. A computation that is cancelled, or whose calling thread is interrupted, throws {@link
 * CancellationException}.
 */
public final class Execution {
    private final Executor executor;
    private final int threads;
    private final ProgressListener listener;
    private final BooleanSupplier cancelled;

    private Execution(Executor executor, int threads, ProgressListener listener, BooleanSupplier cancelled) {
        if (threads < 1) {
            throw new IllegalArgumentException("at least one thread is needed, not " + threads);
        }
        this.executor = executor;
        this.threads = threads;
        this.listener = listener;
        this.cancelled = cancelled;
    }

    /** Runs on the calling thread alone. */
    public static Execution sequential() {
        return on(Runnable::run, 1);
    }

    /** Runs on the calling thread and up to {@code threads - 1} of the executor's. */
    public static Execution on(Executor executor, int threads) {
        return new Execution(executor, threads, (stage, done, total) -> {}, () -> false);
    }

    public Execution withListener(ProgressListener listener) {
        return new Execution(executor, threads, listener, cancelled);
    }

    /** Stops soon after the test turns true. It is asked often, and from several threads. */
    public Execution cancelledWhen(BooleanSupplier test) {
        return new Execution(executor, threads, listener, test);
    }

    /** The same executor, listener and cancellation, with another limit on the threads. */
    public Execution withThreads(int threads) {
        return new Execution(executor, threads, listener, cancelled);
    }

    public int threads() {
        return threads;
    }

    /** Tells the listener, after checking for cancellation. */
    public void report(String stage, int done, int total) {
        checkCancelled();
        listener.advanced(stage, done, total);
    }

    /** @throws CancellationException if the computation should stop */
    public void checkCancelled() {
        if (cancelled.getAsBoolean() || Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the computation was cancelled");
        }
    }

    /**
     * Runs tasks 0 to {@code count - 1}, starting them in that order, and returns when all are done. If tasks throw,
     * no more are started, and the exception of the lowest-numbered one is thrown here.
     */
    public void forEach(int count, IntConsumer task) {
        forEach(count, () -> task, IntConsumer::accept);
    }

    /** As {@link #forEach(int, IntConsumer)}, with a workspace made once for each thread that takes part. */
    public <W> void forEach(int count, Supplier<W> workspace, ObjIntConsumer<W> task) {
        new ParallelLoop<>(count, workspace, task, this::checkCancelled).run(executor, Math.min(threads, count) - 1);
    }

    /** As {@link #forEach(int, IntConsumer)}, returning each task's result in order. */
    public <T> List<T> map(int count, IntFunction<T> task) {
        AtomicReferenceArray<T> results = new AtomicReferenceArray<>(count);
        forEach(count, i -> results.set(i, task.apply(i)));
        List<T> ordered = new ArrayList<>(count);
        for (int i = 0; i < count; i++) {
            ordered.add(results.get(i));
        }
        return List.copyOf(ordered);
    }
}
