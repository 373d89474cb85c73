package dia.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Prints the processor time of dia's own code beside that of a library that could do its job: once compiled, and at the
 * first call in a new process with no class-data archive. Arguments choose benchmarks by a part of their class's name.
 */
public final class Libraries {
    private static final List<String> ALL = List.of("Cholesky", "LeastSquares", "Json");

    private Libraries() {}

    public static void main(String[] arguments) throws RunnerException {
        System.out.println("| Benchmark | Warm, ms | First call, ms |\n| --- | --- | --- |");
        for (String name : arguments.length == 0 ? ALL : List.of(arguments)) {
            List<RunResult> warm = run(options(name)
                    .mode(Mode.AverageTime)
                    .warmupIterations(1)
                    .warmupTime(TimeValue.seconds(1))
                    .measurementIterations(3)
                    .measurementTime(TimeValue.milliseconds(500)));
            List<RunResult> first = run(
                    options(name).mode(Mode.SingleShotTime).warmupIterations(0).measurementIterations(1));
            for (int i = 0; i < warm.size(); i++) {
                System.out.printf(
                        Locale.ROOT,
                        "| %s | %.3g | %.0f |%n",
                        label(warm.get(i).getParams()),
                        milliseconds(warm.get(i)),
                        milliseconds(first.get(i)));
            }
        }
    }

    private static ChainedOptionsBuilder options(String name) {
        return new OptionsBuilder()
                .include(name + "Benchmark")
                .forks(1)
                .addProfiler(ProcessorTime.class)
                .jvmArgs("-XX:+UseSerialGC")
                .verbosity(VerboseMode.SILENT)
                .shouldFailOnError(true);
    }

    private static List<RunResult> run(ChainedOptionsBuilder options) throws RunnerException {
        return new ArrayList<>(new Runner(options.build()).run());
    }

    private static String label(BenchmarkParams benchmark) {
        StringBuilder label = new StringBuilder(benchmark
                .getBenchmark()
                .substring(Libraries.class.getPackageName().length() + 1));
        for (String key : benchmark.getParamsKeys()) {
            label.append(", ").append(benchmark.getParam(key)).append(' ').append(key);
        }
        return label.toString();
    }

    private static double milliseconds(RunResult result) {
        return Objects.requireNonNull(result.getSecondaryResults().get(ProcessorTime.LABEL))
                .getScore();
    }
}
