package dia.pipeline.inspect;

import dia.core.run.Execution;
import dia.pipeline.statistics.Robust;
import java.util.Arrays;

/** The frame less its sky, binned to two or so cells across a star and smoothed to match one. Missing pixels are 0. */
final class DetectionMap {
    /** The standard deviation of unit white noise after smoothing by (1, 2, 1) / 4 along both axes. */
    private static final double SMOOTHED = 0.375;

    private static final int BAND = 32;

    /** The side of a cell in pixels. */
    final int bin;

    final int width;
    final int height;
    final float[][] rows;
    /** The scatter of the cells on the sky. */
    final double sigma;

    private final Canvas canvas;
    private final SmoothMap sky;

    DetectionMap(Canvas canvas, Background background, double fwhm, Execution execution) {
        this.canvas = canvas;
        this.sky = background.sky();
        bin = Math.max(1, Math.min((int) Math.round(fwhm / 1.8), Math.min(canvas.width, canvas.height) / 8));
        width = canvas.width / bin;
        height = canvas.height / bin;
        rows = new float[height][];
        execution.forEach((height + BAND - 1) / BAND, this::fillBand);
        double white = background.law().skySigma() * SMOOTHED / bin;
        double correlated = white * (1 + 2.5 * background.law().neighbourCorrelation());
        sigma = Math.max(white, Math.min(1.3 * correlated, lowerScatter()));
    }

    private void fillBand(int band) {
        float[] line = new float[canvas.width];
        float[] level = new float[canvas.width];
        float[] total = new float[canvas.width];
        int first = band * BAND;
        float[] below = binnedRow(first - 1, line, level, total);
        float[] middle = binnedRow(first, line, level, total);
        for (int j = first; j < Math.min(height, first + BAND); j++) {
            float[] above = binnedRow(j + 1, line, level, total);
            rows[j] = smooth(below, middle, above);
            below = middle;
            middle = above;
        }
    }

    private float[] binnedRow(int j, float[] line, float[] level, float[] total) {
        float[] cells = new float[width];
        if (j < 0 || j >= height) {
            return cells;
        }
        sky.readRow(position(j), level);
        Arrays.fill(total, 0);
        for (int y = j * bin; y < (j + 1) * bin; y++) {
            System.arraycopy(canvas.pixels, y * canvas.width, line, 0, line.length);
            addExcess(line, level, total);
        }
        gather(total, cells, bin);
        return cells;
    }

    private static void addExcess(float[] line, float[] level, float[] total) {
        for (int x = 0; x < total.length; x++) {
            total[x] += line[x] - level[x];
        }
    }

    private static void gather(float[] total, float[] cells, int bin) {
        float scale = 1f / (16 * bin * bin);
        for (int offset = 0; offset < bin; offset++) {
            for (int i = 0; i < cells.length; i++) {
                float value = total[i * bin + offset];
                cells[i] += Float.isNaN(value) ? 0 : value * scale;
            }
        }
    }

    /** Smooths into the lowest row's array, which is no longer needed. */
    private static float[] smooth(float[] below, float[] middle, float[] above) {
        float before = 0;
        float here = below[0] + 2 * middle[0] + above[0];
        for (int i = 1; i < below.length; i++) {
            float next = below[i] + 2 * middle[i] + above[i];
            below[i - 1] = before + 2 * here + next;
            before = here;
            here = next;
        }
        below[below.length - 1] = before + 2 * here;
        return below;
    }

    private double lowerScatter() {
        double[] negative = new double[4096];
        int count = 0;
        for (int k = 0; k < negative.length; k++) {
            negative[count] =
                    rows[(int) ((long) k * height / negative.length)][(int) (k * 0.6180339887498949 % 1 * width)];
            count += negative[count] < 0 ? 1 : 0;
        }
        return count == 0 ? 0 : Robust.sigmaAbout(0, negative, count);
    }

    /** The pixel coordinate of a cell coordinate. */
    double position(double cell) {
        return (cell + 0.5) * bin - 0.5;
    }

    /** The cell coordinate of a pixel coordinate. */
    double cell(double position) {
        return (position + 0.5) / bin - 0.5;
    }

    /** The value of the nearest cell, or NaN outside the map. */
    float nearest(double i, double j) {
        int column = (int) Math.rint(i);
        int row = (int) Math.rint(j);
        return column < 0 || row < 0 || column >= width || row >= height ? Float.NaN : rows[row][column];
    }

    /** Lists the columns, other than the outermost, at which a row exceeds a level. */
    void above(int j, double level, Indices columns) {
        float[] row = rows[j];
        float limit = (float) level;
        for (int i = 1; i < row.length - 1; i++) {
            if (row[i] > limit) {
                columns.add(i);
            }
        }
    }
}
