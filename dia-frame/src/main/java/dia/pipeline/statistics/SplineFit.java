package dia.pipeline.statistics;

import dia.api.Grid;
import dia.api.Image;
import java.util.Arrays;

/**
 * Fits a bicubic B-spline with even knots to samples on a lattice, by weighted least squares with a penalty on the differences
 * between neighbouring coefficients, which bridges the gaps (Eilers and Marx 1996). The lattice makes every product separable,
 * so conjugate gradients cost a few operations for each sample. Not thread-safe.
 */
public final class SplineFit {
    /** As a share of a coefficient's weight. It takes 2% from a wave of three and a half cells, the shortest that the spline follows. */
    private static final double STIFFNESS = 0.003;

    /** The penalty holds the condition number near 40, for which so many steps leave 1% of the error. */
    private static final int STEPS = 16;

    /** The four B-splines that cover each of some places along an axis. */
    private static final class Axis {
        final int splines;
        final int[] first;
        final double[] weights;

        Axis(int pixels, int cells, double[] places) {
            splines = cells + 3;
            first = new int[places.length];
            weights = new double[4 * places.length];
            for (int i = 0; i < places.length; i++) {
                double u = Math.max(0, Math.min(cells, (places[i] + 0.5) * cells / pixels));
                first[i] = Math.min(cells - 1, (int) u);
                double t = u - first[i];
                double s = 1 - t;
                weights[4 * i] = s * s * s / 6;
                weights[4 * i + 1] = 2 / 3.0 - t * t * (1 - t / 2);
                weights[4 * i + 2] = 2 / 3.0 - s * s * (1 - s / 2);
                weights[4 * i + 3] = t * t * t / 6;
            }
        }
    }

    private final Grid frame;
    private final Grid cells;
    private final Axis across;
    private final Axis down;
    private final double[] coefficients;

    /**
     * A spline that has one level everywhere, until it is fitted.
     *
     * @param xs the lattice's columns, in pixels
     * @param ys and its rows
     */
    public SplineFit(Grid frame, Grid cells, double[] xs, double[] ys, double level) {
        this.frame = frame;
        this.cells = cells;
        across = new Axis(frame.width(), cells.width(), xs);
        down = new Axis(frame.height(), cells.height(), ys);
        coefficients = new double[across.splines * down.splines];
        Arrays.fill(coefficients, level);
    }

    /** The centres of so many equal parts of a line of pixels. */
    public static double[] centres(int parts, double pixels) {
        double[] centres = new double[parts];
        Arrays.setAll(centres, i -> (i + 0.5) * pixels / parts - 0.5);
        return centres;
    }

    /**
     * Goes on from the last fit.
     *
     * @param values on the lattice, row by row; one without weight may be NaN
     */
    public void fit(double[] values, double[] weights) {
        double stiffness = STIFFNESS * Arrays.stream(weights).sum() / coefficients.length;
        double[] left = fitted();
        Arrays.setAll(left, i -> weights[i] > 0 ? weights[i] * (values[i] - left[i]) : 0);
        double[] residual = gathered(left);
        penalise(coefficients, -stiffness, residual);
        double[] direction = residual.clone();
        double norm = dot(residual, residual);
        for (int step = 0; step < STEPS && norm > 0; step++) {
            double[] samples = spread(direction, across, down);
            for (int i = 0; i < samples.length; i++) {
                samples[i] *= weights[i];
            }
            double[] product = gathered(samples);
            penalise(direction, stiffness, product);
            double length = norm / dot(direction, product);
            for (int k = 0; k < product.length; k++) {
                coefficients[k] += length * direction[k];
                residual[k] -= length * product[k];
            }
            double last = norm;
            norm = dot(residual, residual);
            for (int k = 0; k < product.length; k++) {
                direction[k] = residual[k] + norm / last * direction[k];
            }
        }
    }

    /** On the lattice, row by row. */
    public double[] fitted() {
        return spread(coefficients, across, down);
    }

    /** The cells of a {@link Mesh} of twice as many a side as the spline has, which follows it to 3% of its shortest wave. */
    public Image levels() {
        Grid fine = new Grid(2 * cells.width(), 2 * cells.height());
        Image exact = Image.wrap(
                fine,
                spread(
                        coefficients,
                        new Axis(frame.width(), cells.width(), centres(fine.width(), frame.width())),
                        new Axis(frame.height(), cells.height(), centres(fine.height(), frame.height()))));
        // A chord lies inside its arc by a twelfth of the second difference, on average.
        return Image.doubles(
                fine, (x, y) -> exact.get(x, y) - (bend(exact, x, y, 1, 0) + bend(exact, x, y, 0, 1)) / 12);
    }

    private static double bend(Image levels, int x, int y, int dx, int dy) {
        return levels.grid().contains(x - dx, y - dy) && levels.grid().contains(x + dx, y + dy)
                ? levels.get(x - dx, y - dy) + levels.get(x + dx, y + dy) - 2 * levels.get(x, y)
                : 0;
    }

    private static double[] spread(double[] coefficients, Axis across, Axis down) {
        int width = across.first.length;
        double[] lines = new double[down.splines * width];
        for (int row = 0; row < down.splines; row++) {
            for (int k = 0; k < 4 * width; k++) {
                lines[row * width + k / 4] +=
                        across.weights[k] * coefficients[row * across.splines + across.first[k / 4] + k % 4];
            }
        }
        double[] samples = new double[down.first.length * width];
        for (int k = 0; k < down.weights.length; k++) {
            addLine(lines, (down.first[k / 4] + k % 4) * width, down.weights[k], samples, k / 4 * width, width);
        }
        return samples;
    }

    /** The transpose of {@link #spread}. */
    private double[] gathered(double[] samples) {
        int width = across.first.length;
        double[] lines = new double[down.splines * width];
        for (int k = 0; k < down.weights.length; k++) {
            addLine(samples, k / 4 * width, down.weights[k], lines, (down.first[k / 4] + k % 4) * width, width);
        }
        double[] sums = new double[coefficients.length];
        for (int row = 0; row < down.splines; row++) {
            for (int k = 0; k < 4 * width; k++) {
                sums[row * across.splines + across.first[k / 4] + k % 4] +=
                        across.weights[k] * lines[row * width + k / 4];
            }
        }
        return sums;
    }

    private static void addLine(double[] source, int from, double factor, double[] sums, int to, int count) {
        for (int i = 0; i < count; i++) {
            sums[to + i] += factor * source[from + i];
        }
    }

    /** Adds the penalty's gradient. */
    private void penalise(double[] values, double stiffness, double[] sums) {
        for (int k = 0; k < values.length; k++) {
            int right = (k + 1) % across.splines == 0 ? k : k + 1;
            int below = k + across.splines < values.length ? k + across.splines : k;
            sums[k] += stiffness * (2 * values[k] - values[right] - values[below]);
            sums[right] += stiffness * (values[right] - values[k]);
            sums[below] += stiffness * (values[below] - values[k]);
        }
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            sum += a[k] * b[k];
        }
        return sum;
    }
}
