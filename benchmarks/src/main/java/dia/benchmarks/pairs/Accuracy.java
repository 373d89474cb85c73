package dia.benchmarks.pairs;

import dia.api.DataException;
import dia.core.run.Execution;
import dia.pipeline.match.Grade;
import dia.pipeline.pair.PairJob;
import dia.pipeline.pair.PairResult;
import dia.pipeline.statistics.Robust;
import dia.testkit.sky.Observation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/** Runs the default subtraction on random pairs in one process, and prints each pair's figures and their distributions. */
public final class Accuracy {
    /** A scale that is out by more percent than this, or more false candidates, should not be judged good. */
    private static final double WRONG_SCALE = 3;

    private static final int FLOOD = 10;

    private record Row(RandomPair pair, Grade grade, Map<String, Double> figures) {
        double figure(String name) {
            return figures.getOrDefault(name, Double.NaN);
        }

        boolean isWrong() {
            return Math.abs(figure("scale%")) > WRONG_SCALE || figure("false") > FLOOD;
        }
    }

    private Accuracy() {}

    /** @param arguments the first seed, the number of pairs, and a trait that each must have; all may be left out */
    public static void main(String[] arguments) {
        long first = arguments.length > 0 ? Long.parseLong(arguments[0]) : 1;
        int count = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 200;
        Optional<Trait> wanted =
                Arrays.stream(arguments).skip(2).findFirst().map(name -> Trait.valueOf(name.toUpperCase(Locale.ROOT)));
        PairJob job = PairJob.fromJson(System.getProperty("dia.configuration", "{}"));
        List<Row> rows = new ArrayList<>();
        LongStream.iterate(first, seed -> seed + 1)
                .mapToObj(RandomPair::new)
                .filter(pair -> wanted.map(pair::has).orElse(true))
                .limit(count)
                .forEach(pair -> run(job, pair, rows));
        if (!rows.isEmpty()) {
            summarise(rows, count);
        }
    }

    private static void run(PairJob job, RandomPair pair, List<Row> rows) {
        Observation truth = pair.observation();
        try {
            PairResult result = job.subtract(pair.reference(), pair.target(truth), Execution.sequential())
                    .searched(Execution.sequential());
            Score score = new Score(pair, truth, result);
            Row row = new Row(pair, result.grade().orElseThrow(), score.figures());
            rows.add(row);
            if (rows.size() == 1) {
                heading(row);
            }
            print(pair.seed + " " + row.grade, row, row::figure, pair.traits + " " + String.join(", ", score.misses()));
        } catch (DataException refused) {
            System.out.println(pair.seed + " refused " + pair.traits + ": " + refused.getMessage());
        }
    }

    private static void summarise(List<Row> rows, int count) {
        System.out.println();
        heading(rows.get(0));
        for (int percent : new int[] {5, 16, 50, 84, 95}) {
            print(percent + "%", rows.get(0), name -> Robust.quantile(column(rows, name), percent / 100.0), "");
        }
        print("mean", rows.get(0), name -> mean(rows, name), "");
        for (Trait trait : Trait.values()) {
            List<Row> some = rows.stream().filter(row -> row.pair.has(trait)).toList();
            print(trait.name(), rows.get(0), name -> mean(some, name), "mean of " + some.size());
        }
        System.out.println((count - rows.size()) + " refused");
        for (Grade grade : Grade.values()) {
            List<Row> some = rows.stream().filter(row -> row.grade == grade).toList();
            System.out.println(some.size() + " " + grade + ", of which "
                    + some.stream().filter(Row::isWrong).count() + " have a wrong scale or a flooded list");
        }
    }

    private static double[] column(List<Row> rows, String name) {
        return rows.stream()
                .mapToDouble(row -> row.figure(name))
                .filter(Double::isFinite)
                .toArray();
    }

    private static double mean(List<Row> rows, String name) {
        return Arrays.stream(column(rows, name)).average().orElse(Double.NaN);
    }

    private static void heading(Row like) {
        System.out.println(like.figures.keySet().stream()
                .map(name -> String.format(Locale.ROOT, "%9s", name))
                .collect(Collectors.joining("", " ".repeat(14), "")));
    }

    private static void print(String label, Row like, ToDoubleFunction<String> figure, String note) {
        System.out.println(like.figures.keySet().stream()
                .map(name -> String.format(Locale.ROOT, "%9.2f", figure.applyAsDouble(name)))
                .collect(Collectors.joining(
                        "", String.format(Locale.ROOT, "%-14s", label), "  " + note.toLowerCase(Locale.ROOT))));
    }
}
