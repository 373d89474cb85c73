package dia.core.run;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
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
    private final DoubleConsumer progress;
    private final BooleanSupplier cancelled;

    private Execution(
            Executor executor,
            int threads,
            ProgressListener listener,
            DoubleConsumer progress,
            BooleanSupplier cancelled) {
        if (threads < 1) {
            throw new IllegalArgumentException("at least one thread is needed, not " + threads);
        }
        this.executor = executor;
        this.threads = threads;
        this.listener = listener;
        this.progress = progress;
        this.cancelled = cancelled;
    }

    /** Runs on the calling thread alone. */
    public static Execution sequential() {
        return on(Runnable::run, 1);
    }

    /** Runs on the calling thread and up to {@code threads - 1} of the executor's. */
    public static Execution on(Executor executor, int threads) {
        return new Execution(executor, threads, (stage, done, total) -> {}, fraction -> {}, () -> false);
    }

    public Execution withListener(ProgressListener listener) {
        return new Execution(executor, threads, listener, progress, cancelled);
    }

    /**
     * Tells how much of the whole computation is done, from 0 to 1. A job's figures never fall, and its last is 1. Calls may come
     * from any of the threads.
     */
    public Execution withProgress(DoubleConsumer fraction) {
        return new Execution(executor, threads, listener, fraction, cancelled);
    }

    /** For the step of a computation that takes it from one fraction of the whole to another. Its progress never falls. */
    public Execution between(double from, double to) {
        double[] reached = {-1};
        return withProgress(fraction -> {
            synchronized (reached) {
                if (fraction > reached[0]) {
                    reached[0] = fraction;
                    progress.accept(fraction == 1 ? to : from + (to - from) * fraction);
                }
            }
        });
    }

    /** For work that runs beside other work, and whose own steps are told to nobody. */
    public Execution silent() {
        return withListener((stage, done, total) -> {}).withProgress(fraction -> {});
    }

    /**
     * Runs a whole job, and brings its progress to 1. An interrupt closes the files that a thread reads or writes, so whatever a
     * cancelled job throws becomes a {@link CancellationException}.
     */
    public <T> T run(Function<Execution, T> job) {
        checkCancelled();
        Execution whole = between(0, 1);
        T result;
        try {
            result = job.apply(whole);
        } catch (RuntimeException e) {
            if (e instanceof CancellationException || !isCancelled()) {
                throw e;
            }
            CancellationException cancellation = cancellation();
            cancellation.initCause(e);
            throw cancellation;
        }
        whole.progress.accept(1);
        return result;
    }

    /** Stops soon after the test turns true. It is asked often, and from several threads. */
    public Execution cancelledWhen(BooleanSupplier test) {
        return new Execution(executor, threads, listener, progress, test);
    }

    /** The same executor, listener and cancellation, with another limit on the threads. */
    public Execution withThreads(int threads) {
        return new Execution(executor, threads, listener, progress, cancelled);
    }

    public int threads() {
        return threads;
    }

    /** Tells the listener, after checking for cancellation. */
    public void report(String stage, int done, int total) {
        checkCancelled();
        listener.advanced(stage, done, total);
        progress.accept(total > 0 ? Math.min(1, (double) done / total) : 0);
    }

    /** @throws CancellationException if the computation should stop */
    public void checkCancelled() {
        if (isCancelled()) {
            throw cancellation();
        }
    }

    private boolean isCancelled() {
        return cancelled.getAsBoolean() || Thread.currentThread().isInterrupted();
    }

    private static CancellationException cancellation() {
        return new CancellationException("the computation was cancelled");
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
