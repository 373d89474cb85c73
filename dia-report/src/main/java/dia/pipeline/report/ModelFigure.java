package dia.pipeline.report;

import dia.api.Grid;
import dia.api.Image;
import dia.core.model.Kernel;
import dia.core.model.Solution;
import dia.pipeline.plot.Axis;
import dia.pipeline.plot.Chart;
import dia.pipeline.plot.Figure;
import dia.pipeline.plot.Palette;
import dia.pipeline.plot.Picture;
import dia.pipeline.plot.Stretch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Draws what a fit found, on the target's grid. The maps stop where the difference does, since nothing holds them beyond.
 *
 * @param swapped whether the target was convolved, so that the solution's scale and background run the other way
 */
record ModelFigure(Solution solution, boolean swapped, Image difference) {
    private static final int SIDE = 240;
    private static final int MAP = 60;
    private static final int KERNELS = 3;

    /** The share of the kernels' peak up to which colours are linear. */
    private static final double SOFTENING = 0.02;

    /** Target flux per reference flux. */
    double scaleAt(double x, double y) {
        return swapped
                ? 1 / solution.scaleField().at(x, y)
                : solution.scaleField().at(x, y);
    }

    /** What was taken off the target, in its units. */
    double backgroundAt(double x, double y) {
        return solution.backgroundField().at(x, y) * (swapped ? -scaleAt(x, y) : 1);
    }

    Page.Plot scale() {
        return map(
                "Photometric scale",
                this::scaleAt,
                "Target flux per reference flux. Cloud and flat-field errors tilt it.");
    }

    Page.Plot background() {
        return map(
                "Background",
                this::backgroundAt,
                "What was taken off the target, in its units, besides any map of patchy sky.");
    }

    private Page.Plot map(String title, Image.PixelFunction value, String caption) {
        Grid grid = solution.grid();
        Image map = sampled(value);
        DoubleSummaryStatistics range =
                Arrays.stream(map.toDoubleArray()).filter(Double::isFinite).summaryStatistics();
        double[] around = {0.999 * range.getAverage(), 1.001 * range.getAverage()};
        Axis bar = Axis.around(title.toLowerCase(Locale.ROOT), map.toDoubleArray(), around);
        Stretch stretch = Stretch.linear(bar.from(), bar.to());
        Image ramp = Image.doubles(new Grid(1, MAP), (x, y) -> bar.from() + (bar.to() - bar.from()) * (y + 0.5) / MAP);
        int longer = Math.max(grid.width(), grid.height());
        int width = (int) Math.max(SIDE / 3, (long) SIDE * grid.width() / longer);
        int height = (int) Math.max(SIDE / 3, (long) SIDE * grid.height() / longer);
        Axis across = new Axis("x", 0.5, grid.width() + 0.5);
        Axis up = new Axis("y", 0.5, grid.height() + 0.5);
        Chart picture =
                new Chart(title, across, up, width, height).picture(Picture.of(map, stretch, Palette.RISING, MAP));
        Chart key = new Chart("", new Axis("", 0, 1), bar, 12, height)
                .picture(Picture.of(ramp, stretch, Palette.RISING, MAP));
        String span = range.getMin() == range.getMax()
                ? " It is " + Numerals.significant(range.getMin(), 4) + " everywhere."
                : " From " + Numerals.significant(range.getMin(), 4) + " to " + Numerals.significant(range.getMax(), 4)
                        + ".";
        return new Page.Plot(new Figure(title).add(0, 0, picture).add(1, 0, key).svg(), caption + span);
    }

    /** Each row runs from the first to the last place that has a difference. */
    private Image sampled(Image.PixelFunction value) {
        double[] map = new double[MAP * MAP];
        Arrays.fill(map, Double.NaN);
        double step = (double) difference.width() / MAP;
        for (int row = 0; row < MAP; row++) {
            int y = (int) ((row + 0.5) * difference.height() / MAP);
            IntSummaryStatistics covered = IntStream.range(0, MAP)
                    .filter(column -> Double.isFinite(difference.get((int) ((column + 0.5) * step), y)))
                    .summaryStatistics();
            for (int column = covered.getMin(); column <= covered.getMax(); column++) {
                map[row * MAP + column] = value.at((int) ((column + 0.5) * step), y);
            }
        }
        return Image.wrap(new Grid(MAP, MAP), map);
    }

    Page.Plot kernels() {
        Grid grid = solution.grid();
        List<Kernel> kernels = new ArrayList<>();
        for (int i = 0; i < KERNELS * KERNELS; i++) {
            double x = (i % KERNELS + 0.5) / KERNELS * grid.width() - 0.5;
            double y = (Math.floorDiv(i, KERNELS) + 0.5) / KERNELS * grid.height() - 0.5;
            kernels.add(solution.kernelField().at(x, y));
        }
        int radius = solution.kernelField().radius();
        int cell = 2 * radius + 2;
        Image mosaic = Image.doubles(
                new Grid(KERNELS * cell - 1, KERNELS * cell - 1),
                (x, y) -> x % cell == cell - 1 || y % cell == cell - 1
                        ? Double.NaN
                        : kernels.get(y / cell * KERNELS + x / cell).get(x % cell - radius, y % cell - radius));
        double peak = Arrays.stream(mosaic.toDoubleArray())
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(1);
        Image bent = mosaic.with((x, y) -> asinh(mosaic.get(x, y) / peak / SOFTENING));
        Stretch stretch = Stretch.linear(-asinh(1 / SOFTENING), asinh(1 / SOFTENING));
        Axis none = new Axis("", 0, 1);
        Chart chart = new Chart("Kernels across the field", none, none, SIDE + 32, SIDE + 32)
                .picture(Picture.of(bent, stretch, Palette.SIGNED, mosaic.width()));
        return new Page.Plot(
                new Figure("Kernels at nine places").add(0, 0, chart).svg(),
                "What the " + (swapped ? "target" : "reference") + " was convolved with: " + (cell - 1)
                        + " pixels wide, red positive and blue negative, with the wings enhanced.");
    }

    private static double asinh(double value) {
        return Math.copySign(Math.log(Math.abs(value) + Math.sqrt(value * value + 1)), value);
    }
}
