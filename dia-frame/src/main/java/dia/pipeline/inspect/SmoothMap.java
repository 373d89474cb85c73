package dia.pipeline.inspect;

import dia.api.Grid;
import dia.api.Image;
import dia.pipeline.statistics.Mesh;
import dia.pipeline.statistics.Robust;
import dia.pipeline.statistics.Selection;

/** A quantity that varies slowly across a frame, interpolated linearly between the centres of cells. Immutable. */
public final class SmoothMap {
    private final Grid grid;
    private final int columns;
    private final int rows;
    private final double[] cells;
    private final double columnsPerPixel;
    private final Mesh mesh;
    private final double least;

    /** The cells divide the grid evenly, and run row by row. */
    SmoothMap(Grid grid, int columns, int rows, double[] cells) {
        this(grid, columns, rows, cells, Double.NEGATIVE_INFINITY);
    }

    private SmoothMap(Grid grid, int columns, int rows, double[] cells, double least) {
        this.least = least;
        this.grid = grid;
        this.columns = columns;
        this.rows = rows;
        this.cells = cells;
        this.columnsPerPixel = (double) columns / grid.width();
        this.mesh = new Mesh(grid, columns, rows, cells);
    }

    /** @param cells a small image, whose pixels divide the grid evenly */
    public static SmoothMap of(Grid grid, Image cells) {
        return new SmoothMap(grid, cells.width(), cells.height(), cells.toDoubleArray());
    }

    public static SmoothMap constant(Grid grid, double value) {
        return new SmoothMap(grid, 1, 1, new double[] {value});
    }

    /** The value at a position, in pixels from 0. */
    public double at(double x, double y) {
        return Math.max(least, mesh.at(x, y));
    }

    /** Fills the first {@code width} elements with the values along a row. */
    public void readRow(double y, float[] into) {
        int x = 0;
        for (int i = 0; i < Math.max(1, columns - 1); i++) {
            int end = i >= columns - 2 ? grid.width() : (int) Math.ceil((i + 1.5) / columnsPerPixel - 0.5);
            double left = mesh.inColumn(i, y);
            double rise = columns == 1 ? 0 : mesh.inColumn(i + 1, y) - left;
            ramp(into, x, end, left + ((x + 0.5) * columnsPerPixel - 0.5 - i) * rise, rise * columnsPerPixel);
            x = end;
        }
        for (x = 0; least > Double.NEGATIVE_INFINITY && x < grid.width(); x++) {
            into[x] = Math.max(into[x], (float) least);
        }
    }

    private static void ramp(float[] into, int from, int to, double first, double slope) {
        float start = (float) first;
        float step = (float) slope;
        for (int x = from; x < to; x++) {
            into[x] = start + (x - from) * step;
        }
    }

    /** The value at every pixel. */
    public Image toImage() {
        float[] pixels = new float[grid.pixels()];
        float[] row = new float[grid.width()];
        for (int y = 0; y < grid.height(); y++) {
            readRow(y, row);
            System.arraycopy(row, 0, pixels, y * row.length, row.length);
        }
        return Image.wrap(grid, pixels);
    }

    public double median() {
        return Robust.median(cells);
    }

    /** The same map, whose slopes stop at a floor where they are carried on to the edges. */
    SmoothMap atLeast(double floor) {
        return new SmoothMap(grid, columns, rows, cells, floor);
    }

    /** Gives each cell that is NaN the mean of its neighbours, working inwards. Some cell must have a value. */
    SmoothMap filled() {
        double[] known = cells;
        for (boolean changed = true; changed; ) {
            changed = false;
            Mesh before = new Mesh(grid, columns, rows, known);
            double[] next = known.clone();
            for (int i = 0; i < known.length; i++) {
                if (Double.isNaN(known[i])) {
                    next[i] = before.meanAround(i);
                    changed |= !Double.isNaN(next[i]);
                }
            }
            known = next;
        }
        return new SmoothMap(grid, columns, rows, known);
    }

    /**
     * Replaces each cell by the median of itself and the means of its opposite neighbours, which removes a cell that
     * a bright source has raised and leaves a gradient as it is, up to the edges.
     */
    SmoothMap despiked() {
        double[] smooth = new double[cells.length];
        double[] guesses = new double[5];
        for (int k = 0; k < cells.length; k++) {
            int i = k % columns;
            int j = k / columns;
            int count = 0;
            guesses[count++] = cells[k];
            for (int[] step : MaskedImage.DIRECTIONS) {
                double mean = (cell(i + step[0], j + step[1]) + cell(i - step[0], j - step[1])) / 2;
                if (Double.isNaN(mean)) {
                    int sign = Double.isNaN(cell(i + step[0], j + step[1])) ? -1 : 1;
                    mean = 2 * cell(i + sign * step[0], j + sign * step[1])
                            - cell(i + 2 * sign * step[0], j + 2 * sign * step[1]);
                }
                if (!Double.isNaN(mean)) {
                    guesses[count++] = mean;
                }
            }
            smooth[k] = count < 3 ? cells[k] : Selection.median(guesses, count);
        }
        return new SmoothMap(grid, columns, rows, smooth);
    }

    private double cell(int i, int j) {
        return i < 0 || j < 0 || i >= columns || j >= rows ? Double.NaN : cells[j * columns + i];
    }
}
