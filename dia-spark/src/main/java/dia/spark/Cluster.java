package dia.spark;

import dia.api.ConfigurationException;
import dia.api.DataException;
import dia.core.run.Execution;
import dia.pipeline.frames.FrameFaults;
import dia.pipeline.frames.FrameTask;
import dia.pipeline.frames.SharedInputs;
import dia.pipeline.frames.Workers;
import java.io.PrintStream;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkException;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/** Makes a Spark job of each pass, and a task of each frame. Spark is started only once there is work for it. */
final class Cluster implements Workers, AutoCloseable {
    private record Sent(SharedInputs shared, Broadcast<PackedInputs> packed) {}

    private final Path folder;
    private final PrintStream progress;
    private @Nullable Sent last;
    private @Nullable JavaSparkContext spark;

    /** @param folder of the results, which every executor must see */
    Cluster(Path folder, PrintStream progress) {
        this.folder = folder;
        this.progress = progress;
    }

    private JavaSparkContext spark() {
        if (spark == null) {
            spark = new JavaSparkContext(new SparkConf()
                    .setIfMissing("spark.app.name", "dia series")
                    // A second attempt that outlived its pass would replace files while they are being read.
                    .set("spark.speculation", "false")
                    // Kryo cannot rebuild records.
                    .set("spark.serializer", "org.apache.spark.serializer.JavaSerializer"));
        }
        return spark;
    }

    @Override
    public <F extends Serializable, R extends Serializable> List<R> apply(
            FrameTask<F, R> task, List<F> frames, SharedInputs shared, Execution execution) {
        execution.checkCancelled();
        if (frames.isEmpty()) {
            return List.of();
        }
        progress.println(task.name() + ": " + frames.size() + " tasks");
        Broadcast<PackedInputs> packed = broadcast(shared);
        int cores = (int) Math.ceil(spark().getConf().getDouble("spark.task.cpus", 1));
        try {
            return spark().parallelize(new ArrayList<>(frames), frames.size())
                    .map(frame -> onExecutor(task, frame, packed.value(), cores))
                    .collect();
        } catch (Exception e) {
            throw explained(e, task.name());
        }
    }

    /** A mosaic has a reference for each chip, so only the last is kept, here and on the executors. */
    private synchronized Broadcast<PackedInputs> broadcast(SharedInputs shared) {
        Sent sent = last;
        if (sent == null || !sent.shared().equals(shared)) {
            if (sent != null) {
                sent.packed().unpersist(false);
            }
            sent = new Sent(shared, spark().broadcast(new PackedInputs(shared, folder)));
            last = sent;
        }
        return sent.packed();
    }

    private static <F extends Serializable, R extends Serializable> R onExecutor(
            FrameTask<F, R> task, F frame, PackedInputs packed, int cores) {
        TaskContext context = TaskContext.get();
        try (Threads threads = new Threads(cores)) {
            Execution execution = threads.execution().cancelledWhen(context::isInterrupted);
            return FrameFaults.attempt(task, frame, packed.unpacked(execution), execution);
        }
    }

    /** A task's own refusal, or else Spark's reason for giving up. Scala throws its checked exceptions undeclared. */
    private static RuntimeException explained(Exception fault, String pass) {
        FrameFaults.rethrowCancellation(fault);
        if (fault.getCause() instanceof ConfigurationException || fault.getCause() instanceof DataException) {
            return (RuntimeException) fault.getCause();
        }
        if (fault instanceof RuntimeException unchecked) {
            return unchecked;
        }
        String reason = fault instanceof SparkException
                ? String.valueOf(fault.getMessage()).lines().findFirst().orElse("")
                : fault.toString();
        return new DataException(
                "Spark gave up while " + pass + " (" + reason + "). Finished frames are kept; see the executors' logs,"
                        + " check their memory, and submit the job again",
                fault);
    }

    @Override
    public void close() {
        if (spark != null) {
            spark.close();
        }
    }
}
