package dia.pipeline.inspect;

import dia.core.run.Execution;
import dia.pipeline.statistics.Robust;
import java.util.Arrays;

/**
 * The frame less its sky, binned to two or so cells across a star and smoothed to match one: a matched filter (Irwin
 * 1985). Missing pixels are 0.
 */
final class DetectionMap {
    /** The standard deviation of unit white noise after smoothing by (1, 2, 1) / 4 along both axes. */
    private static final double SMOOTHED = 0.375;

    private static final int BAND = 32;
    /** The sky is looked up at every so many rows of pixels. */
    private static final int SKY_ROWS = 4;

    /** The cells that stand this many standard deviations above the sky are listed. */
    static final double LISTED = 3;

    /** The side of a cell in pixels: 1 or an even number. */
    final int bin;

    final int width;
    final int height;
    final float[][] rows;
    /** The scatter of the cells on the sky. */
    final double sigma;

    private final MaskedImage image;
    private final SmoothMap sky;
    private final int[][] listed;

    DetectionMap(MaskedImage image, Background background, double fwhm, Execution execution) {
        this.image = image;
        this.sky = background.sky();
        int pairs = fwhm < 2.7 ? 0 : (int) Math.round(fwhm / 3.6);
        bin = Math.max(1, 2 * Math.min(pairs, Math.min(image.width, image.height) / 16));
        width = image.width / bin;
        height = image.height / bin;
        rows = new float[height][];
        execution.forEach((height + BAND - 1) / BAND, this::fillBand);
        double white = background.law().skySigma() * SMOOTHED / bin;
        double correlated = white * (1 + 2.5 * background.law().neighbourCorrelation());
        sigma = Math.max(white, Math.min(1.3 * correlated, lowerScatter()));
        listed = new int[height][];
        execution.forEach((height + BAND - 1) / BAND, band -> {
            int[] columns = new int[width];
            for (int j = band * BAND; j < Math.min(height, (band + 1) * BAND); j++) {
                listed[j] = Arrays.copyOf(columns, list(rows[j], (float) (LISTED * sigma), columns));
            }
        });
    }

    private void fillBand(int band) {
        float[] level = new float[image.width];
        int first = band * BAND;
        sky.readRow(position(first), level);
        float[] below = binnedRow(first - 1, level);
        float[] middle = binnedRow(first, level);
        for (int j = first; j < Math.min(height, first + BAND); j++) {
            if (j * bin % SKY_ROWS < bin) {
                sky.readRow(position(j) + (SKY_ROWS + bin) / 2.0, level);
            }
            float[] above = binnedRow(j + 1, level);
            rows[j] = smooth(below, middle, above);
            below = middle;
            middle = above;
        }
    }

    private float[] binnedRow(int j, float[] level) {
        float[] cells = new float[width];
        if (j >= 0 && j < height && bin == 1) {
            addPixels(image.pixels, j * image.width, level, cells);
        }
        for (int block = 0; j >= 0 && j < height && block < bin * bin / 4; block++) {
            int y = j * bin + 2 * (block / (bin / 2));
            addBlocks(y * image.width, 2 * (block % (bin / 2)), level, cells);
        }
        return cells;
    }

    private static void addPixels(float[] pixels, int start, float[] level, float[] cells) {
        for (int x = 0; x < cells.length; x++) {
            float value = pixels[start + x] - level[x];
            cells[x] = Float.isNaN(value) ? 0 : value / 16;
        }
    }

    /** Adds a block of 2 x 2 pixels to each cell. */
    private void addBlocks(int start, int column, float[] level, float[] cells) {
        float[] p = image.pixels;
        int above = image.width;
        float scale = 1f / (16 * bin * bin);
        for (int k = 0, x = column; k < cells.length; k++, x += bin) {
            int i = start + x;
            float value = (p[i] + p[i + 1]) + (p[i + above] + p[i + above + 1]) - 4 * level[x];
            cells[k] += Float.isNaN(value) ? 0 : value * scale;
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

    /** The columns, other than the outermost, at which a row exceeds {@link #LISTED} standard deviations. */
    int[] listed(int j) {
        return listed[j];
    }

    private static int list(float[] row, float limit, int[] columns) {
        int count = 0;
        for (int i = 1; i < row.length - 1; i++) {
            if (row[i] > limit) {
                columns[count++] = i;
            }
        }
        return count;
    }
}
