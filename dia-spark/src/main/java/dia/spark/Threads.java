package dia.spark;

import dia.core.run.Execution;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** The cores of the driver, or of one task. */
final class Threads implements AutoCloseable {
    private final int count;
    private final ExecutorService pool;

    Threads(int count) {
        this.count = count;
        pool = Executors.newFixedThreadPool(Math.max(1, count - 1));
    }

    Execution execution() {
        return Execution.on(pool, count);
    }

    @Override
    public void close() {
        pool.shutdown();
    }
}
