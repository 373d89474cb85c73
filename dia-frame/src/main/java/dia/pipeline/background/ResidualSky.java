package dia.pipeline.background;

import dia.api.Grid;
import dia.api.Image;
import dia.core.run.Execution;
import dia.pipeline.statistics.Mesh;
import dia.pipeline.statistics.Robust;
import dia.pipeline.statistics.Selection;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;

/**
 * The sky of an image, such as what a polynomial background leaves on a difference: clipped means in cells,
 * interpolated between their centres (after Bertin and Arnouts 1996). The cells hold so many pixels that, unlike an
 * annulus, they add little to a flux's noise. Immutable.
 */
public final class ResidualSky {
    private static final double CLIP = 3;
    private static final int LEAST_PIXELS = 200;

    private final Grid grid;
    private final Grid cells;
    private final double[] levels;
    private final Mesh mesh;

    private ResidualSky(Grid grid, Grid cells, double[] levels) {
        this.grid = grid;
        this.cells = cells;
        this.levels = levels;
        mesh = new Mesh(grid, cells.width(), cells.height(), levels);
    }

    /** @param side of a cell, at the least */
    public static ResidualSky of(Image difference, Image variance, double side, Execution execution) {
        Grid grid = difference.grid();
        Grid cells = cells(grid, side);
        double[] levels = levels(difference, variance, cells, execution);
        double typical = Arrays.stream(levels).anyMatch(Double::isFinite) ? Robust.median(levels) : 0;
        Mesh measured = new Mesh(grid, cells.width(), cells.height(), levels);
        double[] filled = new double[levels.length];
        Arrays.setAll(filled, k -> Double.isNaN(levels[k]) ? measured.meanAround(k) : levels[k]);
        Arrays.setAll(filled, k -> Double.isNaN(filled[k]) ? typical : filled[k]);
        return new ResidualSky(grid, cells, filled);
    }

    /** @param rows the levels of the cells, which divide the grid evenly */
    public static ResidualSky of(Grid grid, Image rows) {
        return new ResidualSky(grid, rows.grid(), rows.toDoubleArray());
    }

    static Grid cells(Grid grid, double side) {
        return new Grid((int) Math.max(1, grid.width() / side), (int) Math.max(1, grid.height() / side));
    }

    /** NaN where there are too few pixels. */
    private static double[] levels(Image difference, Image variance, Grid cells, Execution execution) {
        double[] levels = new double[cells.pixels()];
        int most = (difference.width() / cells.width() + 1) * (difference.height() / cells.height() / 2 + 1);
        execution.forEach(
                levels.length,
                () -> new double[2][most],
                (space, k) -> levels[k] = level(difference, variance, cells, k, space));
        return levels;
    }

    /** From every other row. */
    private static double level(Image difference, Image variance, Grid cells, int cell, double[][] space) {
        Grid grid = difference.grid();
        double[] values = space[0];
        double[] variances = space[1];
        int column = cell % cells.width();
        int row = cell / cells.width();
        int left = (int) ((long) column * grid.width() / cells.width());
        int width = (int) ((column + 1L) * grid.width() / cells.width()) - left;
        int top = (int) ((long) row * grid.height() / cells.height());
        int count = 0;
        for (int y = top; y < (row + 1L) * grid.height() / cells.height(); y += 2, count += width) {
            difference.readRow(left, y, width, values, count);
            variance.readRow(left, y, width, variances, count);
        }
        double[] few = new double[64];
        int found = 0;
        for (int k = 0; k < few.length; k++) {
            few[found] = values[(int) (k * 0.6180339887 % 1 * count)];
            found += Double.isFinite(few[found]) ? 1 : 0;
        }
        double level = Selection.median(few, found);
        double sum = 0;
        double weights = 0;
        int kept = 0;
        for (int i = 0; i < count; i++) {
            double miss = values[i] - level;
            if (miss * miss < CLIP * CLIP * variances[i]) {
                double weight = 1 / variances[i];
                sum += weight * miss;
                weights += weight;
                kept++;
            }
        }
        return kept < Math.min(LEAST_PIXELS, count / 3.0) ? Double.NaN : level + sum / weights;
    }

    /** This map and another with the same cells, times a factor that may vary across the frame. */
    ResidualSky plus(ResidualSky other, DoubleBinaryOperator factor) {
        double[] sums = new double[levels.length];
        for (int k = 0; k < sums.length; k++) {
            int row = k / cells.width();
            double x = (k % cells.width() + 0.5) * grid.width() / cells.width() - 0.5;
            double y = (row + 0.5) * grid.height() / cells.height() - 0.5;
            sums[k] = levels[k] + factor.applyAsDouble(x, y) * other.levels[k];
        }
        return new ResidualSky(grid, cells, sums);
    }

    ResidualSky aboutMedian() {
        double median = Robust.median(levels);
        return new ResidualSky(
                grid, cells, Arrays.stream(levels).map(level -> level - median).toArray());
    }

    /** A pixel for each cell. */
    public Image levels() {
        return Image.wrap(cells, levels);
    }

    /** @param margin by which the image overhangs the map on every side */
    public Image takenFrom(Image image, int margin) {
        return image.with((x, y) -> image.get(x, y) - at(x - margin, y - margin));
    }

    public double at(double x, double y) {
        return mesh.at(
                Math.max(-0.5, Math.min(grid.width() - 0.5, x)), Math.max(-0.5, Math.min(grid.height() - 0.5, y)));
    }

    public void writeTo(DataOutput out) throws IOException {
        out.writeInt(cells.width());
        out.writeInt(cells.height());
        for (double level : levels) {
            out.writeDouble(level);
        }
    }

    public static ResidualSky readFrom(DataInput in, Grid grid) throws IOException {
        Grid cells = new Grid(in.readInt(), in.readInt());
        double[] levels = new double[cells.pixels()];
        for (int k = 0; k < levels.length; k++) {
            levels[k] = in.readDouble();
        }
        return new ResidualSky(grid, cells, levels);
    }
}
