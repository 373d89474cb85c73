package dia.pipeline.frames;

import dia.api.ConfigurationException;
import dia.api.DataException;
import dia.core.run.Execution;
import java.io.InterruptedIOException;
import java.io.Serializable;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileLockInterruptionException;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Tells what is wrong with one frame from what ends a whole run. */
public final class FrameFaults {
    /** A chain of causes may be a ring. */
    private static final int MOST_CAUSES = 20;

    private FrameFaults() {}

    /**
     * An interrupt closes the file that is being read, which must not be held against that file.
     *
     * @throws CancellationException if this thread is interrupted, or the fault came of an interrupt
     */
    public static void rethrowCancellation(Throwable fault) {
        if (fault instanceof CancellationException cancellation) {
            throw cancellation;
        }
        if (Thread.currentThread().isInterrupted() || hasCause(fault, FrameFaults::isInterrupt)) {
            CancellationException cancellation = new CancellationException("the computation was cancelled");
            cancellation.initCause(fault);
            throw cancellation;
        }
    }

    private static boolean isInterrupt(Throwable fault) {
        return fault instanceof ClosedByInterruptException
                || fault instanceof FileLockInterruptionException
                || fault.getClass() == InterruptedIOException.class
                || fault instanceof InterruptedException
                || fault instanceof CancellationException;
    }

    /** Whether the heap ran out, even if a reader has since put that in its own words. */
    public static boolean isOutOfMemory(Throwable fault) {
        return hasCause(fault, OutOfMemoryError.class::isInstance);
    }

    private static boolean hasCause(Throwable fault, Predicate<Throwable> test) {
        return Stream.iterate(fault, cause -> cause != null, Throwable::getCause)
                .limit(MOST_CAUSES)
                .anyMatch(test);
    }

    /** Applies a task to a frame, and gives its {@link FrameTask#failure} if the heap runs out or dia is at fault. */
    public static <F extends Serializable, R extends Serializable> R attempt(
            FrameTask<F, R> task, F frame, SharedInputs shared, Execution execution) {
        try {
            return task.apply(frame, shared, execution);
        } catch (RuntimeException | OutOfMemoryError fault) {
            return failure(task, frame, fault, execution);
        }
    }

    static <F extends Serializable, R extends Serializable> R failure(
            FrameTask<F, R> task, F frame, Throwable fault, Execution execution) {
        rethrowCancellation(fault);
        execution.checkCancelled();
        boolean refusal = fault instanceof DataException || fault instanceof ConfigurationException;
        if (isOutOfMemory(fault) || !refusal) {
            R failure = task.failure(frame, reason(fault)).orElse(null);
            if (failure != null) {
                return failure;
            }
        }
        if (fault instanceof Error error) {
            throw error;
        }
        throw (RuntimeException) fault;
    }

    private static String reason(Throwable fault) {
        long heap = Runtime.getRuntime().maxMemory() >> 20;
        return isOutOfMemory(fault)
                ? "it needs more memory than Java's heap of " + heap + " MiB; raise that (DIA_JAVA_OPTS=-Xmx" + 2 * heap
                        + "m), or cut the frame into parts"
                : "a fault in dia itself (" + fault
                        + "); run dia subtract --debug on this frame, and report what it prints";
    }
}
