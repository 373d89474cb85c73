package dia.spark;

import dia.api.ConfigurationException;
import dia.api.DataException;
import dia.core.run.Execution;
import dia.pipeline.frames.Stage;
import dia.pipeline.frames.Workbench;
import dia.pipeline.frames.Workers;
import java.io.PrintStream;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkException;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/** Makes a Spark job of each stage, and a task of each frame. Spark is started only once there is work for it. */
final class Cluster implements Workers, AutoCloseable {
    private final Path folder;
    private final PrintStream progress;
    private final Map<Workbench, Broadcast<PackedBench>> sent = new HashMap<>();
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
                    // A second attempt that outlived its stage would replace files while they are being read.
                    .set("spark.speculation", "false")
                    // Kryo cannot rebuild records.
                    .set("spark.serializer", "org.apache.spark.serializer.JavaSerializer"));
        }
        return spark;
    }

    @Override
    public <F extends Serializable, R extends Serializable> List<R> apply(
            Stage<F, R> stage, List<F> frames, Workbench bench, Execution execution) {
        if (frames.isEmpty()) {
            return List.of();
        }
        progress.println(stage.name() + ": " + frames.size() + " tasks");
        Broadcast<PackedBench> packed =
                sent.computeIfAbsent(bench, fresh -> spark().broadcast(new PackedBench(fresh, folder)));
        int cores = (int) Math.ceil(spark().getConf().getDouble("spark.task.cpus", 1));
        try {
            return spark().parallelize(new ArrayList<>(frames), frames.size())
                    .map(frame -> onExecutor(stage, frame, packed.value(), cores))
                    .collect();
        } catch (Exception e) {
            throw explained(e, stage.name());
        }
    }

    private static <F extends Serializable, R extends Serializable> R onExecutor(
            Stage<F, R> stage, F frame, PackedBench packed, int cores) {
        TaskContext task = TaskContext.get();
        try (Threads threads = new Threads(cores)) {
            Execution execution = threads.execution().cancelledWhen(task::isInterrupted);
            return stage.apply(frame, packed.unpacked(execution), execution);
        }
    }

    /** A task's own refusal, or else Spark's reason for giving up. Scala throws its checked exceptions undeclared. */
    private static RuntimeException explained(Exception fault, String stage) {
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
                "Spark gave up while " + stage + " (" + reason + "). Finished frames are kept; see the executors' logs,"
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
