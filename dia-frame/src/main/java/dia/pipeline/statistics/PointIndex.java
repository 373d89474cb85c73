package dia.pipeline.statistics;

import dia.api.Grid;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Finds the points near a position, in a time that does not grow with their number. Immutable. */
public final class PointIndex {
    private final double side;
    private final int columns;
    private final int rows;
    private final int[] first;
    private final int[] next;
    private final double[] xs;
    private final double[] ys;

    /** @param reach the usual radius of a search, in pixels; it sets the speed and not the results */
    public <T> PointIndex(List<T> points, ToDoubleFunction<T> x, ToDoubleFunction<T> y, Grid grid, double reach) {
        side = Math.max(Math.max(1, reach), Math.sqrt((double) grid.pixels() / (1 + 2 * points.size())));
        columns = (int) (grid.width() / side) + 1;
        rows = (int) (grid.height() / side) + 1;
        first = new int[columns * rows];
        next = new int[points.size()];
        xs = new double[points.size()];
        ys = new double[points.size()];
        for (int k = points.size() - 1; k >= 0; k--) {
            xs[k] = x.applyAsDouble(points.get(k));
            ys[k] = y.applyAsDouble(points.get(k));
            int cell = cell(ys[k], rows) * columns + cell(xs[k], columns);
            next[k] = first[cell];
            first[cell] = k + 1;
        }
    }

    private int cell(double position, int count) {
        return Math.max(0, Math.min(count - 1, (int) (position / side)));
    }

    /** Writes the list positions of the points within a radius, as many as fit, and returns how many it wrote. */
    public int within(double x, double y, double radius, int[] into) {
        int count = 0;
        int left = cell(x - radius, columns);
        int right = cell(x + radius, columns);
        for (int j = cell(y - radius, rows), top = cell(y + radius, rows); j <= top; j++) {
            for (int i = left; i <= right; i++) {
                for (int k = first[j * columns + i] - 1; k >= 0 && count < into.length; k = next[k] - 1) {
                    into[count] = k;
                    count += (xs[k] - x) * (xs[k] - x) + (ys[k] - y) * (ys[k] - y) <= radius * radius ? 1 : 0;
                }
            }
        }
        return count;
    }
}
