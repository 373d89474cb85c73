package dia.core.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CancellationException;
import java.util.concurrent.RejectedExecutionException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ExecutionTest {
    private static final Execution THREADS = Execution.on(task -> new Thread(task).start(), 4);

    @Test
    void keepsResultsInOrder() {
        assertThat(THREADS.map(500, i -> i * i))
                .isEqualTo(IntStream.range(0, 500).mapToObj(i -> i * i).toList());
    }

    @Test
    void finishesOnAnExecutorThatNeverRunsAnythingOrRefuses() {
        assertThat(Execution.on(task -> {}, 4).map(3, i -> i)).containsExactly(0, 1, 2);
        Execution refusing = Execution.on(
                task -> {
                    throw new RejectedExecutionException();
                },
                4);
        assertThat(refusing.map(3, i -> i)).containsExactly(0, 1, 2);
    }

    @Test
    void throwsTheLowestNumberedFailure() {
        assertThatThrownBy(() -> THREADS.forEach(100, i -> {
                    if (i >= 7) {
                        throw new IllegalStateException("task " + i);
                    }
                }))
                .hasMessage("task 7");
    }

    @Test
    void anInterruptCancels() {
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> Execution.sequential().forEach(1, i -> {}))
                    .isInstanceOf(CancellationException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }
}
