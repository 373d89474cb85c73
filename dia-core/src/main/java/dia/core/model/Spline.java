package dia.core.model;

import dia.api.Grid;
import dia.api.Image;
import dia.api.variation.Knots;
import java.util.Arrays;

/** A tensor-product spline across a grid: Σ c<sub>ij</sub> B<sub>i</sub>(η) B<sub>j</sub>(ξ), with a map of its error. Immutable. */
public final class Spline implements SpatialFunction {
    private final Grid grid;
    private final Knots across;
    private final Knots up;
    private final double[] values;
    private final double[] sigmas;

    private Spline(Grid grid, Knots across, Knots up, double[] values, double[] sigmas) {
        int size = across.functions() * up.functions();
        if (values.length != size || sigmas.length != size) {
            throw new IllegalArgumentException("a spline of " + across.functions() + " by " + up.functions()
                    + " functions cannot have " + values.length + " coefficients and " + sigmas.length + " errors");
        }
        this.grid = grid;
        this.across = across;
        this.up = up;
        this.values = values.clone();
        this.sigmas = sigmas.clone();
    }

    /** Coefficients row after row, so that i runs fastest, with no error. */
    public static Spline of(Grid grid, Knots across, Knots up, double... values) {
        return new Spline(grid, across, up, values, new double[values.length]);
    }

    /** The same spline, whose formal error is the spline with these coefficients. */
    public Spline withSigmas(double... sigmas) {
        return new Spline(grid, across, up, values, sigmas);
    }

    @Override
    public Grid grid() {
        return grid;
    }

    /** The functions of η. */
    public Knots across() {
        return across;
    }

    /** The functions of ξ. */
    public Knots up() {
        return up;
    }

    @Override
    public int degree() {
        return Math.max(across.degree(), up.degree());
    }

    /** The mean distance between knots in pixels, along the axis where it is less. */
    public double spacing() {
        return Math.min(grid.width() / (across.interior().length + 1.0), grid.height() / (up.interior().length + 1.0));
    }

    public double[] coefficients() {
        return values.clone();
    }

    /** The coefficients of the error's spline. */
    public double[] sigmas() {
        return sigmas.clone();
    }

    @Override
    public double at(double x, double y) {
        return sum(values, x, y);
    }

    /** From the spline of the {@link #sigmas}, which a fit estimates to within a factor of two. */
    @Override
    public double sigmaAt(double x, double y) {
        return sum(sigmas, x, y);
    }

    private double sum(double[] coefficients, double x, double y) {
        double[] inX = new double[across.degree() + 1];
        double[] inY = new double[up.degree() + 1];
        int first = across.evaluate(grid.eta(x), inX) + up.evaluate(grid.xi(y), inY) * across.functions();
        double sum = 0;
        for (int j = 0; j < inY.length; j++) {
            for (int i = 0; i < inX.length; i++) {
                sum += coefficients[first + j * across.functions() + i] * inX[i] * inY[j];
            }
        }
        return sum;
    }

    @Override
    public void readRow(int y, double[] into) {
        double[] weights = new double[Knots.MAX_DEGREE + 1];
        double[] along = new double[across.functions()];
        int row = up.evaluate(grid.xi(y), weights);
        for (int j = 0; j <= up.degree(); j++) {
            for (int i = 0; i < along.length; i++) {
                along[i] += weights[j] * values[(row + j) * along.length + i];
            }
        }
        for (int x = 0; x < grid.width(); x++) {
            int first = across.evaluate(grid.eta(x), weights);
            double sum = 0;
            for (int i = 0; i <= across.degree(); i++) {
                sum += weights[i] * along[first + i];
            }
            into[x] = sum;
        }
    }

    @Override
    public Image toImage() {
        return Image.floats(grid, this::at);
    }

    @Override
    public String toString() {
        return "Spline" + Arrays.toString(values);
    }
}
