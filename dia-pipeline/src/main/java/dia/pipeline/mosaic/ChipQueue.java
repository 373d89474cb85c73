package dia.pipeline.mosaic;

import dia.api.ConfigurationException;
import dia.api.DataException;
import dia.core.run.Execution;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Works on as many chips at once as there are threads and room in the heap, and shares out the threads among them. */
public final class ChipQueue {
    /** A chip and its reference with their inspections, the difference and its score, and room for the collector. */
    private static final long BYTES_PER_PIXEL = 120;

    private static final int MOST_CAUSES = 20;

    /**
     * The work on one chip, which must be safe to repeat.
     *
     * @param <R> what comes of it
     */
    public interface Task<R> {
        R apply(Chip chip, Execution execution);

        /** What comes of a chip that cannot be used. */
        R failure(Chip chip, String reason);
    }

    private ChipQueue() {}

    /** Returns the results in order. A fault of the configuration ends the whole; any other is one chip's failure. */
    public static <R> List<R> run(String stage, List<Chip> chips, Task<R> task, Execution execution) {
        return run(stage, chips, BYTES_PER_PIXEL, task, execution);
    }

    /** For work that needs another amount of memory. */
    public static <R> List<R> run(
            String stage, List<Chip> chips, long bytesPerPixel, Task<R> task, Execution execution) {
        long largest = chips.stream()
                .mapToLong(chip -> (long) chip.grid().pixels() * (chip.outline().isDoublePrecision() ? 2 : 1))
                .max()
                .orElse(1);
        long room = Runtime.getRuntime().maxMemory() / (bytesPerPixel * largest);
        int atOnce = (int) Math.max(1, Math.min(room, Math.min(chips.size(), execution.threads())));
        Execution quiet = execution.silent();
        AtomicInteger finished = new AtomicInteger();
        execution.report(stage, 0, chips.size());
        List<Optional<R>> first = execution.withThreads(atOnce).map(chips.size(), k -> {
            Optional<R> result =
                    attempt(task, chips.get(k), atOnce == 1, quiet.withThreads(execution.threads() / atOnce));
            synchronized (finished) {
                execution.report(stage, finished.incrementAndGet(), chips.size());
            }
            return result;
        });
        return IntStream.range(0, chips.size())
                .mapToObj(k -> first.get(k)
                        .or(() -> attempt(task, chips.get(k), true, quiet))
                        .orElseThrow())
                .toList();
    }

    /** Empty if the heap ran out beside other chips, which may have filled it. */
    private static <R> Optional<R> attempt(Task<R> task, Chip chip, boolean alone, Execution execution) {
        try {
            return Optional.of(task.apply(chip, execution));
        } catch (CancellationException | ConfigurationException | UncheckedIOException e) {
            throw e;
        } catch (RuntimeException | OutOfMemoryError fault) {
            execution.checkCancelled();
            if (Stream.<Throwable>iterate(fault, Objects::nonNull, Throwable::getCause)
                    .limit(MOST_CAUSES)
                    .anyMatch(OutOfMemoryError.class::isInstance)) {
                long heap = Runtime.getRuntime().maxMemory() >> 20;
                String reason = "it needs more memory than Java's heap of " + heap
                        + " MiB; raise that (DIA_JAVA_OPTS=-Xmx" + 2 * heap + "m)";
                return alone ? Optional.of(task.failure(chip, reason)) : Optional.empty();
            }
            return Optional.of(task.failure(
                    chip,
                    fault instanceof DataException
                            ? String.valueOf(fault.getMessage())
                            : "a fault in dia itself (" + fault + "); run dia subtract --debug on " + chip.location()
                                    + ", and report what it prints"));
        }
    }
}
