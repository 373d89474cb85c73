package dia.benchmarks;

import dia.api.Grid;
import dia.benchmarks.Command.Cost;
import dia.benchmarks.Field.Saved;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Times whole runs on simulated frames in a temporary folder, and prints a table for each job. */
public final class Comparison {
    private static final List<String> JOBS = List.of("peers", "sizes", "frames", "threads", "vectors", "mosaic");
    private static final int RUNS = 3;
    private static final int NIGHT = 24;

    private final Path folder;

    private Comparison(Path folder) {
        this.folder = folder;
    }

    public static void main(String[] arguments) throws IOException {
        List<String> jobs = arguments.length == 0 ? JOBS : List.of(arguments);
        if (!JOBS.containsAll(jobs)) {
            throw new IllegalArgumentException("the jobs are " + JOBS + ", not " + jobs);
        }
        for (String job : jobs) {
            Path folder = Files.createTempDirectory("dia-benchmark");
            try {
                new Comparison(folder).run(job);
            } finally {
                try (Stream<Path> files = Files.walk(folder)) {
                    for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                        Files.delete(file);
                    }
                }
            }
        }
    }

    private void run(String job) throws IOException {
        // The first run builds the product and its class-data archive.
        Jobs.noConfiguration(field(256, 1)).run();
        switch (job) {
            case "peers" -> peers();
            case "sizes" -> sizes();
            case "frames" -> frames();
            case "threads" -> threads();
            case "mosaic" -> mosaic();
            default -> vectors();
        }
    }

    private Saved field(int side, int targets) throws IOException {
        return new Field(side).save(folder.resolve(side + "x" + targets), targets);
    }

    private void peers() throws IOException {
        heading("Job", "dia", "HOTPANTS", "Speed-up");
        Saved large = field(4096, 1);
        race("Same model, 4096²", Jobs.sameModel(large), large);
        Saved night = field(2048, NIGHT);
        race("No configuration, 2048²", Jobs.noConfiguration(night), night);
        for (int side : new int[] {1024, 512}) {
            Saved small = field(side, 1);
            race("No configuration, " + side + "²", Jobs.noConfiguration(small), small);
        }
        long start = System.nanoTime();
        double each = night.targets().parallelStream()
                .mapToDouble(target -> Jobs.hotpants(night, target).run().mebibytes())
                .max()
                .orElseThrow();
        Cost theirs = new Cost(
                (System.nanoTime() - start) / 1e9, each * Runtime.getRuntime().availableProcessors());
        Cost ours = Jobs.series(night, NIGHT).run();
        row("Series, 24 × 2048²", ours, theirs, ratio(theirs, ours));
    }

    private static void race(String name, Command dia, Saved field) {
        Cost ours = dia.median(RUNS);
        Cost theirs = Jobs.hotpants(field, field.targets().get(0)).median(RUNS);
        row(name, ours, theirs, ratio(theirs, ours));
    }

    private void sizes() throws IOException {
        heading("Frame", "No configuration", "Same model");
        for (int side : new int[] {1000, 2000, 5000, 10_000}) {
            Saved field = field(side, 1);
            row(
                    side + "²",
                    Jobs.noConfiguration(field).run(),
                    Jobs.sameModel(field).run());
        }
    }

    private void frames() throws IOException {
        heading("Frames of 512²", "Series");
        Saved field = field(512, 10 * NIGHT);
        for (int frames : new int[] {NIGHT, 5 * NIGHT, 10 * NIGHT}) {
            row(frames, Jobs.series(field, frames).run());
        }
    }

    /** The frame is large enough for the fit to outweigh the start. */
    private void threads() throws IOException {
        heading("Every pixel", "One thread", "Two threads", "Speed-up");
        Command fit = Jobs.everyPixel(field(3000, 1));
        Cost one = fit.with("--threads", 1).run();
        Cost two = fit.with("--threads", 2).run();
        row("3000²", one, two, ratio(one, two));
    }

    private void vectors() throws IOException {
        heading("Loops", "Every pixel, 1000²", "No configuration, 2048²");
        Command fit = Jobs.everyPixel(field(1000, 1));
        Command auto = Jobs.noConfiguration(field(2048, 1));
        row("The widest vectors", fit.median(RUNS), auto.median(RUNS));
        for (String flags : List.of("-XX:MaxVectorSize=32", "-Ddia.vector=false")) {
            row(flags, fit.withJavaFlags(flags).run(), auto.withJavaFlags(flags).run());
        }
    }

    /** With the search for candidates. The property {@code dia.chip} gives a narrower chip, for a trial. */
    private void mosaic() throws IOException {
        int width = Integer.getInteger("dia.chip", 2048);
        Grid chip = new Grid(width, 2 * width);
        MosaicCamera camera = new MosaicCamera(chip);
        Path reference = camera.reference(folder.resolve("reference.fits"));
        List<Path> still = camera.targets(
                List.of(folder.resolve("4.fits"), folder.resolve("16.fits")), List.of(4, MosaicCamera.CHIPS), 0);
        Path dithered = camera.targets(List.of(folder.resolve("dithered.fits")), List.of(MosaicCamera.CHIPS), 0.3)
                .get(0);
        heading("Chips of " + chip, "Whole run", "For a chip", "Against one alone");
        Cost alone =
                Jobs.search(reference + "[1]", still.get(0) + "[1]", folder).median(RUNS);
        chips("1, without `--mosaic`", alone, 1, alone);
        chips("4", Jobs.search(reference, still.get(0), folder).with("--mosaic").run(), 4, alone);
        Command all = Jobs.search(reference, still.get(1), folder).with("--mosaic");
        chips("16", all.run(), MosaicCamera.CHIPS, alone);
        chips("16, on one thread", all.with("--threads", 1).run(), MosaicCamera.CHIPS, alone);
        chips(
                "16, dithered across the joins",
                Jobs.search(reference, dithered, folder).with("--mosaic").run(),
                MosaicCamera.CHIPS,
                alone);
    }

    private static void chips(String name, Cost cost, int chips, Cost alone) {
        double each = cost.seconds() / chips;
        row(
                name,
                cost,
                String.format(Locale.ROOT, "%.2f s", each),
                String.format(Locale.ROOT, "%.2f", each / alone.seconds()));
    }

    private static String ratio(Cost slower, Cost faster) {
        return String.format(Locale.ROOT, "%.1f×", slower.seconds() / faster.seconds());
    }

    private static void heading(Object... names) {
        System.out.println();
        row(names);
        System.out.println("| --- ".repeat(names.length) + "|");
    }

    private static void row(Object... cells) {
        System.out.println(
                "| " + String.join(" | ", Stream.of(cells).map(String::valueOf).toList()) + " |");
    }
}
