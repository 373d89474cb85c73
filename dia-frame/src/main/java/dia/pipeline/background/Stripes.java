package dia.pipeline.background;

import dia.api.Image;
import dia.pipeline.statistics.Robust;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/**
 * A level for each column and each row: an amplifier's step, straps and banding. Each is the median over parts of its line, so
 * that only what runs along most of the frame counts. Immutable.
 */
public final class Stripes {
    public static final Stripes NONE = new Stripes(new double[0], new double[0]);

    /** A line is cut into this many parts, or into fewer if they would be shorter than as many pixels. */
    private static final int PARTS = 16;

    /** The median of fewer parts would not outvote two stars. */
    private static final int LEAST_PARTS = 5;

    /** Stripes are sought as steps between groups of so many lines, about a star's width. */
    private static final int GROUP = 4;

    /** Chance gives no step of so many standard errors among some thousands of lines. */
    private static final double SURE = 6;

    /** A lesser step, as a share of a pixel's noise, is within the noise of a faint star's flux. */
    private static final double HARMFUL = 0.25;

    /** A median's standard error over a mean's. */
    private static final double MEDIAN_ERROR = Math.sqrt(Math.PI / 2);

    private final double[] columns;
    private final double[] rows;

    /** Either is empty, or has a level for each line. */
    public Stripes(double[] columns, double[] rows) {
        this.columns = columns.clone();
        this.rows = rows.clone();
    }

    /**
     * Those of an image, along each axis that has any.
     *
     * @param sigma the noise of a pixel
     */
    public static Stripes of(Image image, double sigma) {
        int width = image.width();
        int height = image.height();
        double[][] down = new double[Math.max(1, Math.min(PARTS, height / PARTS))][width];
        double[][] along = new double[Math.max(1, Math.min(PARTS, width / PARTS))][height];
        int tall = height / down.length;
        int wide = width / along.length;
        double[] row = new double[width];
        for (int y = 0; y < height; y++) {
            image.readRow(0, y, width, row, 0);
            if (y / tall < down.length) {
                add(row, down[y / tall]);
            }
            for (int part = 0; part < along.length; part++) {
                along[part][y] = sum(row, part * wide, wide);
            }
        }
        return new Stripes(profile(down, tall, sigma), profile(along, wide, sigma));
    }

    static void add(double[] values, double[] sums) {
        for (int i = 0; i < values.length; i++) {
            sums[i] += values[i];
        }
    }

    private static double sum(double[] values, int from, int count) {
        double sum = 0;
        for (int i = from; i < from + count; i++) {
            sum += values[i];
        }
        return sum;
    }

    /** @param parts for each part, each line's sum over so many pixels */
    private static double[] profile(double[][] parts, int pixels, double sigma) {
        if (!hasStep(parts, HARMFUL * sigma * pixels * GROUP, sigma * Math.sqrt(2.0 * pixels * GROUP))) {
            return new double[0];
        }
        // What a part has on all its lines, such as the other axis's stripes, would only make the medians noisier.
        for (double[] part : parts) {
            double common = Robust.median(part);
            Arrays.setAll(part, line -> part[line] - common);
        }
        double[] levels = new double[parts[0].length];
        Arrays.setAll(levels, line -> median(parts, part -> part[line] / pixels));
        double typical = Robust.median(levels);
        Arrays.setAll(levels, line -> Double.isNaN(levels[line]) ? 0 : levels[line] - typical);
        return levels;
    }

    /** @param noise of the step in one part */
    private static boolean hasStep(double[][] parts, double harmful, double noise) {
        for (int line = GROUP; line + GROUP <= parts[0].length; line++) {
            double[] steps = new double[parts.length];
            int count = 0;
            int beyond = 0;
            for (double[] part : parts) {
                steps[count] = sum(part, line, GROUP) - sum(part, line - GROUP, GROUP);
                beyond += steps[count] > harmful ? 1 : steps[count] < -harmful ? -1 : 0;
                count += Double.isNaN(steps[count]) ? 0 : 1;
            }
            if (count >= LEAST_PARTS && 2 * Math.abs(beyond) > count) {
                // A scatter from so few values may be small by chance, so it is not taken for less than the pixels'
                // own.
                double scatter = Math.max(Robust.sigma(steps, count), noise);
                if (Math.abs(Robust.median(steps, count)) > SURE * MEDIAN_ERROR * scatter / Math.sqrt(count)) {
                    return true;
                }
            }
        }
        return false;
    }

    private static double median(double[][] parts, ToDoubleFunction<double[]> value) {
        return Robust.median(Arrays.stream(parts).mapToDouble(value).toArray());
    }

    public boolean isEmpty() {
        return columns.length + rows.length == 0;
    }

    public double[] columns() {
        return columns.clone();
    }

    public double[] rows() {
        return rows.clone();
    }

    /** The level at a position; that of the nearest line beyond the frame. */
    public double at(double x, double y) {
        return nearest(columns, x) + nearest(rows, y);
    }

    private static double nearest(double[] levels, double place) {
        return levels.length == 0 ? 0 : levels[Math.max(0, Math.min(levels.length - 1, (int) (place + 0.5)))];
    }

    Image takenFrom(Image image) {
        return isEmpty() ? image : image.with((x, y) -> image.get(x, y) - at(x, y));
    }
}
