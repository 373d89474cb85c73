package dia.pipeline.inspect;

import dia.core.run.Execution;
import dia.pipeline.statistics.Selection;

/**
 * Maps the sky as the most common value in each cell of a mesh (after Bertin and Arnouts 1996). It is found by mean
 * shift (Fukunaga and Hostetler 1975) on a sample of the cell's pixels.
 */
final class SkyMesh {
    private static final int LARGEST_CELL = 64;
    private static final int SMALLEST_CELL = 32;
    private static final int SAMPLED_ROWS = 8;
    private static final int SAMPLED_COLUMNS = 32;
    /** A small frame can afford more rows from each cell. */
    private static final int SAMPLES = 1 << 17;

    private final MaskedImage image;
    private final int columns;
    private final int rows;
    private final int sampledRows;
    private final double quantum;
    private final double[] levels;
    private final double[] scatters;

    /**
     * The two maps, which are NaN if no cell has enough good pixels.
     *
     * @param roughness the scatter of the pixels below the sky: the noise, with any crowd of stars or nebulosity
     */
    record Maps(SmoothMap sky, SmoothMap roughness) {}

    private SkyMesh(MaskedImage image, double quantum) {
        this.quantum = quantum;
        this.image = image;
        int side = Math.max(SMALLEST_CELL, Math.min(LARGEST_CELL, Math.min(image.width, image.height) / 4));
        columns = Math.max(1, image.width / side);
        rows = Math.max(1, image.height / side);
        sampledRows = Math.max(SAMPLED_ROWS, Math.min(side / 2, SAMPLES / (columns * rows * SAMPLED_COLUMNS)));
        levels = new double[columns * rows];
        scatters = new double[columns * rows];
    }

    /** @param quantum the step between values, if it rivals the noise */
    static Maps measure(MaskedImage image, double quantum, Execution execution) {
        SkyMesh mesh = new SkyMesh(image, quantum);
        execution.forEach(mesh.rows, row -> {
            double[] values = new double[mesh.sampledRows * SAMPLED_COLUMNS];
            for (int column = 0; column < mesh.columns; column++) {
                mesh.measureCell(column, row, values);
            }
        });
        return new Maps(
                new SmoothMap(image.grid, mesh.columns, mesh.rows, mesh.levels)
                        .filled()
                        .despiked(),
                new SmoothMap(image.grid, mesh.columns, mesh.rows, mesh.scatters).filled());
    }

    private void measureCell(int column, int row, double[] values) {
        int left = (int) ((long) column * image.width / columns);
        int width = (int) ((column + 1L) * image.width / columns) - left;
        int bottom = (int) ((long) row * image.height / rows);
        int height = (int) ((row + 1L) * image.height / rows) - bottom;
        int down = Math.min(sampledRows, height);
        int across = Math.min(SAMPLED_COLUMNS, width);
        int count = 0;
        for (int j = 0; j < down; j++) {
            int y = bottom + (2 * j + 1) * height / (2 * down);
            count = gather(y * image.width + left, width, across, j % 2, values, count);
        }
        int cell = row * columns + column;
        levels[cell] = count < Math.max(4, down * across / 5) ? Double.NaN : mode(values, count);
        scatters[cell] = Double.isNaN(levels[cell]) ? Double.NaN : scatterBelow(values, count, levels[cell]);
    }

    /** Alternate rows are staggered, so that a pattern of odd and even columns averages out. */
    private int gather(int start, int width, int across, int stagger, double[] values, int filled) {
        int step = (width << 16) / across;
        int count = filled;
        for (int i = 0, position = stagger * step / 2; i < across; i++, position += step) {
            float value = image.pixels[start + (position >> 16)];
            values[count] = value;
            count += value > -Float.MAX_VALUE && value < Float.MAX_VALUE ? 1 : 0;
        }
        return count;
    }

    /** Stars only add light, so the scatter is taken from the values below the centre, which then moves to the mode. */
    private double mode(double[] values, int count) {
        double centre = Selection.select(values, count, count / 2);
        for (int round = 0; round < 3; round++) {
            centre = meanNear(values, count, centre, 2.2 * Math.max(quantum, scatterBelow(values, count, centre)));
        }
        return centre;
    }

    /** The mean shortfall of a Gaussian's lower half is 0.8 sigma. */
    private static double scatterBelow(double[] values, int count, double centre) {
        double sum = 0;
        double below = 0;
        for (int i = 0; i < count; i++) {
            double shortfall = centre - values[i];
            sum += shortfall + Math.abs(shortfall);
            below += 1 - (Double.doubleToRawLongBits(shortfall) >>> 63);
        }
        return below == 0 ? 0 : sum / 2 / below / 0.8;
    }

    private static double meanNear(double[] values, int count, double centre, double reach) {
        double sum = 0;
        int kept = 0;
        for (int i = 0; i < count; i++) {
            double deviation = values[i] - centre;
            if (Math.abs(deviation) <= reach) {
                sum += deviation;
                kept++;
            }
        }
        return kept == 0 ? centre : centre + sum / kept;
    }
}
