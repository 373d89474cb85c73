package dia.pipeline.report;

import dia.api.Image;
import dia.pipeline.plot.Axis;
import dia.pipeline.plot.Chart;
import dia.pipeline.plot.Figure;
import dia.pipeline.plot.Ink;
import dia.pipeline.statistics.Robust;
import java.util.Arrays;

/**
 * The difference over its standard deviation, on a lattice of pixels, clipped ones included. Pixels on sources are
 * also counted apart, since the sky's pixels outnumber them and would hide a bad fit.
 */
final class Residuals {
    private static final int MOST_PIXELS = 1 << 17;
    private static final double RANGE = 8;
    private static final int BINS = 64;
    private static final double SOURCE_SIGMAS = 5;
    private static final int FEWEST_ON_SOURCES = 200;

    private final double[] all;
    private final double[] onSources;

    /** The three images share a grid. */
    Residuals(Image difference, Image variance, Image target) {
        Levels sky = Levels.of(target);
        int step = (int) Math.ceil(Math.sqrt(difference.grid().pixels() / (double) MOST_PIXELS));
        double[] values = new double[Layer.blocks(difference.grid(), step).pixels()];
        double[] bright = new double[values.length];
        int count = 0;
        int brightCount = 0;
        for (int y = 0; y < difference.height(); y += step) {
            for (int x = 0; x < difference.width(); x += step) {
                double residual = difference.get(x, y) / Math.sqrt(variance.get(x, y));
                if (Double.isFinite(residual)) {
                    values[count++] = residual;
                    bright[brightCount] = residual;
                    brightCount += target.get(x, y) > sky.median() + SOURCE_SIGMAS * sky.sigma() ? 1 : 0;
                }
            }
        }
        all = Arrays.copyOf(values, count);
        onSources = Arrays.copyOf(bright, brightCount < FEWEST_ON_SOURCES ? 0 : brightCount);
    }

    Page.Plot plot() {
        double floor = Math.log10(0.5 * BINS / (2 * RANGE) / Math.max(1000, all.length));
        Chart chart = new Chart(
                        "Residuals",
                        new Axis("difference / σ", -RANGE, RANGE),
                        new Axis("share of pixels per σ", floor, 0.9),
                        300,
                        240)
                .withPowersOfTen();
        double[] xs = new double[101];
        double[] gaussian = new double[xs.length];
        Arrays.setAll(xs, i -> RANGE * (i / 50.0 - 1));
        Arrays.setAll(gaussian, i -> Math.log10(Math.exp(-xs[i] * xs[i] / 2) / Math.sqrt(2 * Math.PI)));
        chart.line(xs, gaussian, Ink.GREY).note("unit Gaussian", Ink.GREY);
        draw(chart, all, "all pixels", Ink.BLUE, floor);
        draw(chart, onSources, "on sources", Ink.RED, floor);
        return new Page.Plot(
                new Figure("Histogram of the residuals").add(0, 0, chart).svg(),
                "A right model and variance follow the Gaussian, with a robust σ of 1. Whatever changed is in the tails.");
    }

    /** Values beyond the range fall in its last bins. */
    private static void draw(Chart chart, double[] values, String name, Ink ink, double floor) {
        if (values.length == 0) {
            return;
        }
        double width = 2 * RANGE / BINS;
        int[] counts = new int[BINS];
        for (double value : values) {
            counts[(int) Math.max(0, Math.min(BINS - 1, (value + RANGE) / width))]++;
        }
        double[] edges = new double[2 * BINS];
        double[] heights = new double[2 * BINS];
        Arrays.setAll(edges, i -> width * Math.floorDiv(i + 1, 2) - RANGE);
        Arrays.setAll(heights, i -> Math.max(floor - 1, Math.log10(counts[i / 2] / width / values.length)));
        chart.line(edges, heights, ink).note(name + ": σ = " + Numerals.fixed(Robust.sigma(values), 2), ink);
    }
}
