package dia.spark;

import dia.api.ConfigurationException;
import dia.api.DataException;
import dia.api.plugin.Options;
import dia.core.wiring.Configuration;
import dia.core.wiring.ConfigurationReader;
import dia.core.wiring.Plugins;
import dia.pipeline.configuration.JobKeys;
import dia.pipeline.configuration.Keys;
import dia.pipeline.output.Destination;
import dia.pipeline.series.Epoch;
import dia.pipeline.series.SeriesJob;
import dia.pipeline.series.SeriesRequest;
import dia.pipeline.series.SeriesResult;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The program that {@code spark-submit} starts. Its exit statuses are those of {@code dia run}. */
public final class SparkSeries {
    private static final int DONE = 0;
    private static final int BAD_DATA = 1;
    private static final int BAD_REQUEST = 2;
    private static final int SOME_FAILED = 3;

    private SparkSeries() {}

    /** @param arguments a job file, and perhaps {@code --overwrite} */
    public static void main(String[] arguments) {
        int status = run(List.of(arguments), System.out, System.err);
        // YARN takes any exit from a driver that it hosts for a failure.
        if (status != DONE) {
            System.exit(status);
        }
    }

    static int run(List<String> arguments, PrintStream out, PrintStream err) {
        try {
            return report(run(arguments, err), out, err);
        } catch (ConfigurationException | DataException e) {
            err.println("error: " + e.getMessage());
            return e instanceof DataException ? BAD_DATA : BAD_REQUEST;
        }
    }

    private static SeriesResult run(List<String> arguments, PrintStream progress) {
        List<String> files = new ArrayList<>(arguments);
        boolean overwrite = files.remove("--overwrite");
        if (files.size() != 1 || files.get(0).startsWith("-")) {
            throw new ConfigurationException("the arguments after the jar are JOB.json and perhaps --overwrite, not "
                    + arguments + "; put settings in the job, and give plug-ins to spark-submit's --jars");
        }
        Path file = Path.of(files.get(0));
        Configuration configuration = Keys.read(
                ConfigurationReader.of(Keys.vocabulary(Plugins.installed())).file(file));
        if (!JobKeys.ALL.stream()
                .filter(configuration.values()::isGiven)
                .toList()
                .equals(List.of(JobKeys.SERIES))) {
            throw new ConfigurationException(
                    file + " must hold a \"series\" job and no other; run other jobs with dia run");
        }
        Options request = configuration.section(JobKeys.SERIES);
        if (request.get(JobKeys.WATCH)) {
            throw new ConfigurationException(
                    "series.watch: a job on a cluster runs once; drop the key, and submit it again for more frames");
        }
        SeriesJob job = SeriesJob.of(configuration);
        Destination destination = Destination.of(overwrite).protecting(List.of(file));
        try (Cluster cluster = new Cluster(request.get(JobKeys.FOLDER), progress);
                Threads threads = new Threads(Runtime.getRuntime().availableProcessors())) {
            Path project = Objects.requireNonNull(file.toAbsolutePath().getParent());
            return job.on(cluster).run(SeriesRequest.of(request).relativeTo(project), destination, threads.execution());
        }
    }

    private static int report(SeriesResult result, PrintStream out, PrintStream err) {
        List<Epoch> failed = result.epochs().stream()
                .filter(epoch -> epoch.status() == Epoch.Status.FAILED)
                .toList();
        failed.forEach(epoch -> err.println("warning: " + epoch.file()
                + (epoch.chip().isEmpty() ? "" : "[" + epoch.chip() + "]") + " failed: " + epoch.reason()));
        result.warnings().forEach(warning -> err.println("warning: " + warning));
        out.println((result.epochs().size() - failed.size()) + " frames subtracted, " + failed.size() + " failed, "
                + result.candidates().size() + " candidates; the results are in " + result.folder());
        return failed.isEmpty() ? DONE : SOME_FAILED;
    }
}
