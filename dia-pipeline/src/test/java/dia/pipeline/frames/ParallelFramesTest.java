package dia.pipeline.frames;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dia.api.DataException;
import dia.api.Grid;
import dia.core.run.Execution;
import dia.pipeline.configuration.Keys;
import java.nio.channels.ClosedByInterruptException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class ParallelFramesTest {
    private static final SharedInputs SHARED =
            SharedInputs.of(Keys.fromJson("{}")).withGrid(new Grid(10, 10));

    /** Does to a frame what its name says. */
    private record Task(AtomicBoolean crowded) implements FrameTask<String, String> {
        @Override
        public String name() {
            return "working";
        }

        @Override
        public String apply(String frame, SharedInputs shared, Execution execution) {
            if (frame.equals("huge") || (frame.equals("bystander") && crowded.getAndSet(false))) {
                throw new OutOfMemoryError();
            }
            return switch (frame) {
                case "odd" -> throw new IllegalStateException("unforeseen");
                case "full disk" -> throw new DataException("no space");
                case "interrupted" -> throw new DataException("cannot be read", new ClosedByInterruptException());
                default -> frame;
            };
        }

        @Override
        public Optional<String> failure(String frame, String reason) {
            return Optional.of(reason);
        }
    }

    private static List<String> apply(String... frames) {
        return Workers.HERE.apply(
                new Task(new AtomicBoolean(true)), List.of(frames), SHARED, Execution.on(Runnable::run, 2));
    }

    @Test
    void aFrameThatFillsTheHeapOrMeetsAFaultFailsAlone() {
        List<String> results = apply("bystander", "huge", "odd", "plain");

        assertThat(results).startsWith("bystander").endsWith("plain");
        assertThat(results.get(1)).contains("more memory", "-Xmx");
        assertThat(results.get(2)).contains("a fault in dia itself", "unforeseen");
    }

    @Test
    void aRefusalEndsThePassAndAnInterruptCancelsIt() {
        assertThatExceptionOfType(DataException.class).isThrownBy(() -> apply("plain", "full disk"));
        assertThatExceptionOfType(CancellationException.class).isThrownBy(() -> apply("plain", "interrupted"));
    }
}
