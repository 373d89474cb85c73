package dia.pipeline.background;

import dia.api.Grid;
import dia.api.Image;
import dia.pipeline.statistics.Robust;
import dia.pipeline.statistics.SplineFit;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * An image's means in blocks about as wide as a star, and the maps of the sky that fit them. A block's noise is then that of a
 * faint star's flux, so a pattern that stands out among the blocks is one that would spoil fluxes. Immutable.
 */
public final class SkyBlocks {
    /** Finer cells would take a star's wings for sky. */
    public static final int LEAST_CELL = 16;

    private static final double CELL_IN_FWHM = 4;

    /** The cells are tried at so many sizes, each half the last. */
    private static final int SIZES = 4;

    /** A map, or a finer one, must leave no more than this share of the blocks' variance. */
    private static final double GAIN = 0.8;

    /** With fewer blocks, their variance is not known to that share. */
    private static final int LEAST_BLOCKS = 400;

    /** A block this many standard deviations from the map holds a source, and so do its neighbours. */
    private static final double SOURCE = 3;

    private static final int ROUNDS = 3;
    private static final int SAMPLES = 10_000;

    private final Grid frame;
    private final int side;
    private final Grid grid;
    private final double fwhm;

    /** NaN for a block that has a pixel without a value. */
    private final double[] means;

    public SkyBlocks(Image image, double fwhm) {
        this.fwhm = fwhm;
        frame = image.grid();
        side = (int) Math.min(Math.max(4, Math.round(fwhm)), Math.min(frame.width(), frame.height()));
        grid = new Grid(frame.width() / side, frame.height() / side);
        means = new double[grid.pixels()];
        double[] row = new double[frame.width()];
        double[] sums = new double[frame.width()];
        for (int y = 0; y < grid.height() * side; y++) {
            image.readRow(0, y, row.length, row, 0);
            Stripes.add(row, sums);
            if ((y + 1) % side == 0) {
                gather(sums, y / side * grid.width());
            }
        }
    }

    private void gather(double[] sums, int first) {
        for (int x = 0; x < grid.width() * side; x++) {
            means[first + x / side] += sums[x] / (side * side);
        }
        Arrays.fill(sums, 0);
    }

    /** The side of the coarsest cells that are ever tried. */
    public int widestCell() {
        return (int) Math.max(LEAST_CELL, Math.round(CELL_IN_FWHM * fwhm)) << (SIZES - 1);
    }

    /**
     * The side of the cells that the sky needs, or 0 for none, by generalised cross-validation (Craven and Wahba 1979). It is judged
     * on the typical block, so that a comet or a light echo is not taken for patchy sky.
     */
    public int cell() {
        double least = variance(k -> means[k]);
        // Blocks that are two apart share most of a pattern, and none of the noise.
        double noise = variance(k -> k + 2 < means.length ? means[k] - means[k + 2] : Double.NaN) / 2;
        int best = 0;
        for (int size = 0; size < SIZES && noise < GAIN * least; size++) {
            int cell = widestCell() >> size;
            ResidualSky map = map(cell);
            double freedom = 1 - Math.pow((double) side / cell, 2);
            double left = variance(k -> means[k] - map.at(x(k), y(k))) / (freedom * freedom);
            if (left < GAIN * least) {
                best = cell;
                least = left;
            }
        }
        return best;
    }

    /** Robustly, from a sample of the blocks; NaN if there are too few. */
    private double variance(IntToDoubleFunction value) {
        int count = Math.min(means.length, SAMPLES);
        double[] values = IntStream.range(0, count)
                .mapToDouble(k -> value.applyAsDouble((int) ((long) k * means.length / count)))
                .filter(Double::isFinite)
                .toArray();
        return values.length < LEAST_BLOCKS ? Double.NaN : Math.pow(Robust.sigma(values), 2);
    }

    private double x(int block) {
        return (block % grid.width() + 0.5) * side - 0.5;
    }

    private double y(int block) {
        return (Math.floorDiv(block, grid.width()) + 0.5) * side - 0.5;
    }

    /** The map that fits the blocks without sources, and bridges the others. It is a spline, whose knots are a cell apart. */
    public ResidualSky map(int cell) {
        double level = Robust.median(means);
        SplineFit fit = new SplineFit(
                frame,
                ResidualSky.cells(frame, cell),
                SplineFit.centres(grid.width(), grid.width() * side),
                SplineFit.centres(grid.height(), grid.height() * side),
                Double.isNaN(level) ? 0 : level);
        for (int round = 0; round < ROUNDS && !Double.isNaN(level); round++) {
            double[] left = fit.fitted();
            Arrays.setAll(left, k -> means[k] - left[k]);
            boolean[] sources = sources(left);
            double[] weights = new double[means.length];
            Arrays.setAll(weights, k -> !sources[k] && Double.isFinite(means[k]) ? 1 : 0);
            fit.fit(means, weights);
        }
        return ResidualSky.of(frame, fit.levels());
    }

    private boolean[] sources(double[] left) {
        double limit = SOURCE * Robust.sigmaAbout(0, left, left.length);
        boolean[] sources = new boolean[left.length];
        for (int k = 0; k < left.length; k++) {
            // A crest that the map has missed lifts the blocks around it too, and would be lost for good if it were
            // left out.
            boolean source = Math.abs(left[k]) > limit
                    && (Math.abs(left[k]) > SOURCE * limit || Math.abs(left[k] - around(left, k)) > limit);
            for (int near = 0; near < 9 && source; near++) {
                int x = k % grid.width() + near % 3 - 1;
                int y = k / grid.width() + near / 3 - 1;
                if (grid.contains(x, y)) {
                    sources[y * grid.width() + x] = true;
                }
            }
        }
        return sources;
    }

    /** The median of the eight blocks that lie two away. */
    private double around(double[] left, int block) {
        double[] values = new double[9];
        for (int near = 0; near < 9; near++) {
            int x = block % grid.width() + 2 * (near % 3 - 1);
            int y = block / grid.width() + 2 * (near / 3 - 1);
            values[near] = near != 4 && grid.contains(x, y) ? left[y * grid.width() + x] : Double.NaN;
        }
        return Robust.median(values);
    }
}
