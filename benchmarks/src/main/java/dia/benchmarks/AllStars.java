package dia.benchmarks;

import dia.api.Grid;
import dia.api.io.Card;
import dia.api.io.Header;
import dia.api.io.Plane;
import dia.io.fits.FitsFormat;
import dia.testkit.sky.Ccd;
import dia.testkit.sky.Exposure;
import dia.testkit.sky.Psf;
import dia.testkit.sky.Sky;
import dia.testkit.sky.Source;
import dia.testkit.sky.Surface;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Runs {@code dia series --all-stars} on a dense simulated field, and prints what it cost and how many of the periods are
 * right. The arguments are the numbers of stars and of frames. It fails if the process took more than 2 GiB.
 */
public final class AllStars {
    private static final int LIMIT_MEBIBYTES = 2048;

    /** The heap that leaves Java room for itself within the limit. Java would otherwise take what the machine has. */
    private static final String HEAP = "-Xmx1700m";

    /** Each star has a square of this side to itself, in pixels. At three FWHM, the frames are as small as they can be. */
    private static final int CELL = 9;

    private static final int MARGIN = 20;

    /** One star in so many pulsates, and as many have transits. */
    private static final int VARIABLE_ONE_IN = 200;

    private static final int FRAMES_A_NIGHT = 8;

    private final int columns;
    private final Sky sky;

    /** The period of each cell's star, or NaN. */
    private final double[] periods;

    private AllStars(int stars) {
        columns = (int) Math.ceil(Math.sqrt(stars));
        periods = new double[stars];
        Random random = new Random(1);
        Source[] sources = new Source[stars];
        for (int k = 0; k < stars; k++) {
            double x = MARGIN + CELL * (Math.floorMod(k, columns) + 0.5) + random.nextDouble(-1, 1);
            double y = MARGIN + CELL * (Math.floorDiv(k, columns) + 0.5) + random.nextDouble(-1, 1);
            double flux = 4000 * Math.pow(25, random.nextDouble());
            double period = random.nextDouble(0.3, 1.5);
            double phase = random.nextDouble();
            int kind = random.nextInt(VARIABLE_ONE_IN);
            periods[k] = kind < 2 ? period : Double.NaN;
            sources[k] = switch (kind) {
                case 0 ->
                    Source.variable(x, y, day -> flux * (1 + 0.05 * Math.sin(2 * Math.PI * (day / period + phase))));
                case 1 -> Source.variable(x, y, day -> flux * ((day / period + phase) % 1 < 0.1 ? 0.85 : 1));
                default -> Source.star(x, y, flux);
            };
        }
        int side = CELL * columns + 2 * MARGIN;
        sky = Sky.of(new Grid(side, side), 1).with(sources);
    }

    public static void main(String[] arguments) throws IOException {
        int stars = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 50_000;
        int frames = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 200;
        Path folder = Files.createTempDirectory("dia-benchmark");
        try {
            new AllStars(stars).run(frames, folder);
        } finally {
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
    }

    private void run(int frames, Path folder) throws IOException {
        String dia = System.getProperty("dia.command");
        // The first run builds the product.
        Command.of(dia, "--version").run();
        Path lights = Files.createDirectory(folder.resolve("lights"));
        for (int number = 0; number < frames; number++) {
            observe(number, light(lights, number));
        }
        Path out = folder.resolve("series");
        Command.Cost cost = Command.of(dia, "series", lights, "--anchor", light(lights, 0), "--all-stars", "-o", out)
                .withJavaFlags(HEAP)
                .run();
        System.out.printf(
                Locale.ROOT,
                "%d stars in %d frames of %d²: %s%n",
                periods.length,
                frames,
                sky.grid().width(),
                cost);
        score(out.resolve("summary.csv"));
        System.out.printf(Locale.ROOT, "The report has %.1f MB%n", Files.size(out.resolve("report.html")) / 1e6);
        if (cost.mebibytes() > LIMIT_MEBIBYTES) {
            throw new IllegalStateException("the series took more than " + LIMIT_MEBIBYTES + " MiB");
        }
    }

    private static Path light(Path folder, int number) {
        return folder.resolve(String.format(Locale.ROOT, "light%04d.fits", number));
    }

    /** The first frame is the sharpest, and is not shifted. */
    private void observe(int number, Path file) throws IOException {
        SplittableRandom random = new SplittableRandom(number);
        double day = Math.floorDiv(number, FRAMES_A_NIGHT)
                + 0.3 * (number % FRAMES_A_NIGHT + random.nextDouble()) / FRAMES_A_NIGHT;
        double worse = number == 0 ? 0 : 1;
        Exposure exposure = Exposure.of(Psf.gaussian(2.4 + worse * random.nextDouble(0.7)), random.nextDouble(300, 600))
                .withTransparency(Surface.plane(random.nextDouble(0.8, 1), 0, 0))
                .shifted(worse * random.nextDouble(-3, 3), worse * random.nextDouble(-3, 3))
                .at(day);
        Header header = Header.of(List.of(
                Card.of("GAIN", Field.GAIN, ""),
                Card.of("RDNOISE", Field.READ_NOISE, ""),
                Card.of("MJD-AVG", 61_000 + day, "")));
        Ccd ccd = Ccd.of(Field.GAIN, Field.READ_NOISE);
        new FitsFormat()
                .write(
                        file,
                        header,
                        List.of(new Plane.Values(
                                "SCI", sky.observe(exposure, ccd, number).image())));
    }

    /** No cell before the period is quoted, as these ids and flags have no commas. */
    private void score(Path summary) throws IOException {
        List<String> lines = Files.readAllLines(summary);
        List<String> names = List.of(lines.get(0).split(",", -1));
        BitSet measured = new BitSet();
        BitSet right = new BitSet();
        int wrong = 0;
        int spurious = 0;
        for (String line : lines.subList(1, lines.size())) {
            String[] cells = line.split(",", -1);
            int star = starAt(
                    Double.parseDouble(cells[names.indexOf("x")]), Double.parseDouble(cells[names.indexOf("y")]));
            String period = cells[names.indexOf("period")];
            if (star >= 0) {
                measured.set(star);
            }
            if (period.isEmpty()) {
                continue;
            }
            if (star < 0 || Double.isNaN(periods[star])) {
                spurious++;
            } else if (Math.abs(Double.parseDouble(period) / periods[star] - 1) < 0.01) {
                right.set(star);
            } else {
                wrong++;
            }
        }
        System.out.printf(
                Locale.ROOT,
                "%d stars were measured. Of %d variables, %d have their period and %d another; %d constant stars have one%n",
                measured.cardinality(),
                Arrays.stream(periods).filter(Double::isFinite).count(),
                right.cardinality(),
                wrong,
                spurious);
    }

    /** The star whose cell holds a position that is counted from 1, or −1. */
    private int starAt(double x, double y) {
        int column = (int) Math.floor((x - 1 - MARGIN) / CELL);
        int star = (int) Math.floor((y - 1 - MARGIN) / CELL) * columns + column;
        return column >= 0 && column < columns && star >= 0 && star < periods.length ? star : -1;
    }
}
