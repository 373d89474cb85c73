package dia.cli;

import dia.core.run.ProgressListener;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongSupplier;

/**
 * Shows how a job is going: a bar that is redrawn on a terminal, and otherwise a plain line when a stage first begins
 * and every few seconds while it lasts.
 */
final class Progress implements ProgressListener {
    private static final long SECOND = 1_000_000_000L;
    private static final long REDRAW = SECOND / 10;
    private static final long BETWEEN_LINES = 5 * SECOND;
    private static final int BAR = 24;

    private record Beginning(long time, int done) {}

    private final Console console;
    private final LongSupplier clock;
    private final Map<String, Beginning> stages = new HashMap<>();
    private long lastShown;
    private int drawn;

    /** @param clock in nanoseconds */
    Progress(Console console, LongSupplier clock) {
        this.console = console;
        this.clock = clock;
    }

    @Override
    public synchronized void advanced(String stage, int done, int total) {
        long now = clock.getAsLong();
        Beginning beginning = stages.get(stage);
        boolean isNew = beginning == null;
        if (beginning == null || done <= beginning.done()) {
            beginning = new Beginning(now, done);
            stages.put(stage, beginning);
        }
        if (!isNew && now - lastShown < (console.isTerminal() ? REDRAW : BETWEEN_LINES)) {
            return;
        }
        lastShown = now;
        String count = total > 1 ? " " + done + "/" + total + timeLeft(beginning, now, done, total) : "";
        if (console.isTerminal()) {
            int filled = (int) Math.max(0, Math.min(BAR, (long) BAR * done / Math.max(1, total)));
            draw("[" + "#".repeat(filled) + "-".repeat(BAR - filled) + "] " + stage + count);
        } else {
            console.err().println(isNew ? stage : stage + count);
        }
    }

    private static String timeLeft(Beginning beginning, long now, int done, int total) {
        double elapsed = (now - beginning.time()) / (double) SECOND;
        if (elapsed < 1 || done >= total) {
            return "";
        }
        long seconds = (long) Math.ceil(elapsed * (total - done) / (done - beginning.done()));
        return ", " + (seconds < 120 ? seconds + " s" : Math.round(seconds / 60.0) + " min") + " left";
    }

    private void draw(String line) {
        console.err().print("\r" + line + " ".repeat(Math.max(0, drawn - line.length())) + "\r");
        console.err().flush();
        drawn = line.length();
    }

    /** Takes the bar away, so that something else can be printed. */
    synchronized void clear() {
        if (drawn > 0) {
            draw("");
        }
    }
}
