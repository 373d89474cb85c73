package dia.pipeline.statistics;

import dia.api.Grid;

/** Values in cells that divide a frame evenly, interpolated linearly between the cells' centres and beyond them. */
public final class Mesh {
    private final int columns;
    private final int rows;
    private final double[] cells;
    private final double columnsPerPixel;
    private final double rowsPerPixel;

    /** @param cells row by row; they are not copied, and must not change */
    public Mesh(Grid frame, int columns, int rows, double[] cells) {
        this.columns = columns;
        this.rows = rows;
        this.cells = cells;
        columnsPerPixel = (double) columns / frame.width();
        rowsPerPixel = (double) rows / frame.height();
    }

    /** The value at a position, in pixels from 0. */
    public double at(double x, double y) {
        double u = (x + 0.5) * columnsPerPixel - 0.5;
        int i = Math.max(0, Math.min(columns - 2, (int) u));
        double left = inColumn(i, y);
        return columns == 1 ? left : left + (u - i) * (inColumn(i + 1, y) - left);
    }

    /** The value on the centre line of a column of cells. */
    public double inColumn(int column, double y) {
        double v = (y + 0.5) * rowsPerPixel - 0.5;
        int j = Math.max(0, Math.min(rows - 2, (int) v));
        double low = cells[j * columns + column];
        return rows == 1 ? low : low + (v - j) * (cells[(j + 1) * columns + column] - low);
    }

    /** The mean of a cell and its eight neighbours, leaving out those that are NaN; NaN if all are. */
    public double meanAround(int cell) {
        int column = cell % columns;
        int row = cell / columns;
        double sum = 0;
        int count = 0;
        for (int j = Math.max(0, row - 1); j <= Math.min(rows - 1, row + 1); j++) {
            for (int i = Math.max(0, column - 1); i <= Math.min(columns - 1, column + 1); i++) {
                if (!Double.isNaN(cells[j * columns + i])) {
                    sum += cells[j * columns + i];
                    count++;
                }
            }
        }
        return sum / count;
    }
}
