package dia.pipeline.photometry;

import dia.api.Grid;
import dia.api.Image;
import dia.core.model.Kernel;
import dia.core.run.Execution;

/** Filters a whole difference with a kernel that is chosen anew for each tile. Missing pixels count as zero. */
final class Tiles {
    static final int SIDE = 128;

    /** Chooses the kernel around a position. */
    @FunctionalInterface
    interface Kernels {
        Kernel at(double x, double y);
    }

    /** Gives the values to filter. */
    @FunctionalInterface
    interface Rows {
        /** Writes {@code count} values of row y, from column x on, at the start of {@code into}. */
        void read(int x, int y, int count, double[] into, double[] spare);
    }

    private Tiles() {}

    /** Returns the filtered values row by row, with NaN wherever the difference has none. */
    static float[] filter(Image difference, Rows rows, Kernels kernels, Execution execution) {
        Grid grid = difference.grid();
        float[] out = new float[grid.pixels()];
        int columns = (grid.width() + SIDE - 1) / SIDE;
        execution.forEach(columns * ((grid.height() + SIDE - 1) / SIDE), tile -> {
            int left = tile % columns * SIDE;
            int top = tile / columns * SIDE;
            int width = Math.min(SIDE, grid.width() - left);
            int height = Math.min(SIDE, grid.height() - top);
            Kernel kernel = kernels.at(left + (width - 1) / 2.0, top + (height - 1) / 2.0);
            Raster filtered = load(grid, rows, left, top, kernel.radius()).filtered(kernel, 1);
            float[] row = new float[width];
            for (int j = 0; j < height; j++) {
                difference.readRow(left, top + j, width, row, 0);
                store(row, filtered.values, j * SIDE, out, (top + j) * grid.width() + left);
            }
        });
        return out;
    }

    private static void store(float[] difference, float[] filtered, int from, float[] out, int to) {
        for (int i = 0; i < difference.length; i++) {
            out[to + i] = Float.isNaN(difference[i]) ? Float.NaN : filtered[from + i];
        }
    }

    private static Raster load(Grid grid, Rows rows, int left, int top, int margin) {
        Raster raster = new Raster(SIDE + 2 * margin);
        double[] values = new double[raster.side];
        double[] spare = new double[raster.side];
        int from = Math.max(0, left - margin);
        int count = Math.min(grid.width(), left + SIDE + margin) - from;
        for (int y = Math.max(0, top - margin); y < Math.min(grid.height(), top + SIDE + margin); y++) {
            rows.read(from, y, count, values, spare);
            narrow(values, count, raster.values, (y - top + margin) * raster.side + from - left + margin);
        }
        return raster;
    }

    private static void narrow(double[] values, int count, float[] into, int at) {
        for (int i = 0; i < count; i++) {
            into[at + i] = Math.abs(values[i]) < 1e15 ? (float) values[i] : 0;
        }
    }
}
