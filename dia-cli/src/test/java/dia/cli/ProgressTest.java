package dia.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class ProgressTest {
    private final StringWriter err = new StringWriter();
    private long seconds;

    private Progress on(boolean terminal) {
        Console console = new Console(new PrintWriter(Writer.nullWriter()), new PrintWriter(err), terminal);
        return new Progress(console, () -> TimeUnit.SECONDS.toNanos(seconds));
    }

    @Test
    void aLogGetsALineEveryFewSecondsWithTheTimeLeft() {
        Progress progress = on(false);
        for (seconds = 0; seconds < 12; seconds++) {
            progress.advanced("fitting", (int) seconds, 20);
        }

        assertThat(err.toString().lines())
                .containsExactly("fitting", "fitting 5/20, 15 s left", "fitting 10/20, 10 s left");
    }

    @Test
    void aTerminalGetsABarThatIsWipedAfterwards() {
        Progress progress = on(true);
        progress.advanced("fitting", 1, 2);
        progress.clear();

        String bar = "[############------------] fitting 1/2";
        assertThat(err.toString()).isEqualTo("\r" + bar + "\r\r" + " ".repeat(bar.length()) + "\r");
    }
}
