package dia.core.run;

import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One loop whose tasks are claimed in order by the caller and by whichever other threads turn up. */
final class ParallelLoop<W> {
    private final int count;
    private final Supplier<W> workspaces;
    private final ObjIntConsumer<W> task;
    private final Runnable checkCancelled;

    private int next;
    private int running;
    private int failedTask = Integer.MAX_VALUE;
    private @Nullable Throwable failure;

    ParallelLoop(int count, Supplier<W> workspaces, ObjIntConsumer<W> task, Runnable checkCancelled) {
        this.count = count;
        this.workspaces = workspaces;
        this.task = task;
        this.checkCancelled = checkCancelled;
    }

    void run(Executor executor, int otherThreads) {
        int started = 0;
        while (started < otherThreads && offer(executor)) {
            started++;
        }
        work();
        Throwable thrown = awaitTasks();
        if (thrown instanceof Error error) {
            throw error;
        }
        if (thrown instanceof RuntimeException exception) {
            throw exception;
        }
        if (thrown != null) {
            throw new IllegalStateException(thrown);
        }
    }

    private boolean offer(Executor executor) {
        try {
            executor.execute(this::work);
            return true;
        } catch (RejectedExecutionException full) {
            return false;
        }
    }

    private void work() {
        W workspace = null;
        for (int index = claim(); index >= 0; index = claim()) {
            Throwable thrown = null;
            try {
                checkCancelled.run();
                if (workspace == null) {
                    workspace = workspaces.get();
                }
                task.accept(workspace, index);
            } catch (Throwable t) {
                thrown = t;
            }
            finish(index, thrown);
        }
    }

    private synchronized int claim() {
        if (next == count || failure != null) {
            return -1;
        }
        running++;
        return next++;
    }

    private synchronized void finish(int index, @Nullable Throwable thrown) {
        if (thrown != null && index < failedTask) {
            failedTask = index;
            failure = thrown;
        }
        if (--running == 0) {
            notifyAll();
        }
    }

    /** Waits even if interrupted, because running tasks still write to the caller's arrays. */
    private synchronized @Nullable Throwable awaitTasks() {
        boolean interrupted = false;
        while (running > 0) {
            try {
                wait();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        return failure;
    }
}
