package dia.pipeline.photometry;

import dia.api.Grid;
import dia.api.Image;
import dia.core.run.Execution;
import dia.pipeline.statistics.Selection;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * What a polynomial background leaves on a difference: clipped means in cells, interpolated between their centres. The
 * cells hold so many pixels that, unlike an annulus, they add almost nothing to a flux's noise. Immutable.
 */
final class ResidualSky {
    private static final int LEAST_CELL = 64;
    private static final double CELL_IN_FWHM = 14;
    private static final double CLIP = 3;
    private static final int LEAST_PIXELS = 200;

    private final Grid grid;
    private final Grid cells;
    private final double[] levels;

    private ResidualSky(Grid grid, Grid cells, double[] levels) {
        this.grid = grid;
        this.cells = cells;
        this.levels = levels;
    }

    static ResidualSky of(Image difference, Image variance, double fwhm, Execution execution) {
        Grid grid = difference.grid();
        double side = Math.max(LEAST_CELL, CELL_IN_FWHM * fwhm);
        Grid cells = new Grid((int) Math.max(1, grid.width() / side), (int) Math.max(1, grid.height() / side));
        ResidualSky sky = new ResidualSky(grid, cells, new double[cells.pixels()]);
        int most = (grid.width() / cells.width() + 1) * (grid.height() / cells.height() / 2 + 1);
        execution.forEach(
                cells.pixels(),
                () -> new double[2][most],
                (space, k) -> sky.levels[k] = sky.level(difference, variance, k, space[0], space[1]));
        return sky;
    }

    /** From every other row. A cell with too few pixels is left at zero. */
    private double level(Image difference, Image variance, int cell, double[] values, double[] variances) {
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
        return kept < LEAST_PIXELS ? 0 : level + sum / weights;
    }

    double at(double x, double y) {
        double u = Math.max(0, Math.min(cells.width() - 1, (x + 0.5) * cells.width() / grid.width() - 0.5));
        double v = Math.max(0, Math.min(cells.height() - 1, (y + 0.5) * cells.height() / grid.height() - 0.5));
        int i = (int) u;
        int j = (int) v;
        int right = Math.min(i + 1, cells.width() - 1);
        int low = j * cells.width();
        int high = Math.min(j + 1, cells.height() - 1) * cells.width();
        double first = levels[low + i] + (u - i) * (levels[low + right] - levels[low + i]);
        double second = levels[high + i] + (u - i) * (levels[high + right] - levels[high + i]);
        return first + (v - j) * (second - first);
    }

    void writeTo(DataOutput out) throws IOException {
        out.writeInt(cells.width());
        out.writeInt(cells.height());
        for (double level : levels) {
            out.writeDouble(level);
        }
    }

    static ResidualSky readFrom(DataInput in, Grid grid) throws IOException {
        Grid cells = new Grid(in.readInt(), in.readInt());
        double[] levels = new double[cells.pixels()];
        for (int k = 0; k < levels.length; k++) {
            levels[k] = in.readDouble();
        }
        return new ResidualSky(grid, cells, levels);
    }
}
