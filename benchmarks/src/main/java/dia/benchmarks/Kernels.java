package dia.benchmarks;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Collection;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Runs the JMH benchmarks, and prints each one's rate as a share of the core's peak. The peak is the measured rate of
 * multiply-adds times the width of the vectors, which overstates it on a core that splits its widest vectors in two.
 */
public final class Kernels {
    private Kernels() {}

    public static void main(String[] arguments) throws RunnerException {
        int vectorBytes = Integer.parseInt(ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
                .getVMOption("MaxVectorSize")
                .getValue());
        double seconds =
                run(PeakBenchmark.class).iterator().next().getPrimaryResult().getScore();
        double peak = 2.0 * PeakBenchmark.ROUNDS * PeakBenchmark.CHAINS / seconds * vectorBytes / Double.BYTES;
        System.out.printf(
                Locale.ROOT, "One core's peak: %.0f GFLOP/s in 64 bits, and twice that in 32.%n%n", peak / 1e9);
        System.out.println("| Kernel | Seconds | GFLOP/s | Share of peak |\n| --- | --- | --- | --- |");
        FitBenchmark fit = new FitBenchmark();
        for (RunResult result : run(FitBenchmark.class)) {
            String name = result.getPrimaryResult().getLabel();
            double rate = fit.operations(name) / result.getPrimaryResult().getScore();
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %.3f | %.0f | %.0f%% |%n",
                    name,
                    result.getPrimaryResult().getScore(),
                    rate / 1e9,
                    100 * rate / peak / (name.endsWith("32") ? 2 : 1));
        }
    }

    private static Collection<RunResult> run(Class<?> benchmarks) throws RunnerException {
        return new Runner(new OptionsBuilder()
                        .include(benchmarks.getName())
                        .mode(Mode.AverageTime)
                        .timeUnit(TimeUnit.SECONDS)
                        .forks(1)
                        .warmupIterations(2)
                        .warmupTime(TimeValue.seconds(1))
                        .measurementIterations(3)
                        .measurementTime(TimeValue.seconds(1))
                        .jvmArgs("--add-modules=jdk.incubator.vector", "-XX:+UseSerialGC")
                        .verbosity(VerboseMode.SILENT)
                        .shouldFailOnError(true)
                        .build())
                .run();
    }
}
