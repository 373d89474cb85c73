package dia.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * A whole process, to be timed from outside.
 *
 * @param javaFlags for {@code DIA_JAVA_OPTS}
 */
record Command(List<String> words, String javaFlags) {
    /** GNU time, which reports a process's peak memory. */
    private static final String TIME = "time";

    /** What one run cost. */
    record Cost(double seconds, double mebibytes) {
        @Override
        public String toString() {
            return String.format(Locale.ROOT, "%.2f s, %.0f MiB", seconds, mebibytes);
        }
    }

    static Command of(Object... words) {
        return new Command(List.of(), "").with(words);
    }

    Command with(Object... more) {
        return new Command(
                Stream.concat(words.stream(), Stream.of(more).map(String::valueOf))
                        .toList(),
                javaFlags);
    }

    Command withJavaFlags(String flags) {
        return new Command(words, flags);
    }

    /** The run that takes the median time. */
    Cost median(int runs) {
        return Stream.generate(this::run)
                .limit(runs)
                .sorted(Comparator.comparingDouble(Cost::seconds))
                .toList()
                .get(runs / 2);
    }

    Cost run() {
        try {
            Path log = Files.createTempFile("dia-benchmark", ".log");
            try {
                return run(log);
            } finally {
                Files.delete(log);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("GNU time must be on the PATH, and the temporary folder writable", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("interrupted while running " + words.get(0), e);
        }
    }

    private Cost run(Path log) throws IOException, InterruptedException {
        List<String> timed = new ArrayList<>(List.of(TIME, "-f", "%M"));
        timed.addAll(words);
        ProcessBuilder process = new ProcessBuilder(timed)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(log.toFile());
        process.environment().put("DIA_JAVA_OPTS", javaFlags);
        long start = System.nanoTime();
        int status = process.start().waitFor();
        double seconds = (System.nanoTime() - start) / 1e9;
        List<String> lines = Files.readAllLines(log);
        if (status != 0) {
            throw new IllegalStateException(
                    String.join(" ", words) + " ended with " + status + ":\n" + String.join("\n", lines));
        }
        return new Cost(seconds, Double.parseDouble(lines.get(lines.size() - 1)) / 1024);
    }
}
