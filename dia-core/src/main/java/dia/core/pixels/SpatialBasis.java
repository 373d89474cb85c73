package dia.core.pixels;

import dia.api.Grid;
import dia.api.variation.Knots;
import dia.core.model.Polynomial;
import dia.core.model.SpatialFunction;
import dia.core.model.Spline;
import dia.core.model.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The functions across a frame of which a {@link SpatialFunction} is the sum: products of one function of each axis. */
public record SpatialBasis(Grid grid, AxisBasis across, AxisBasis up) {
    /** The functions that are not zero at one position, and their values there. */
    public record Support(int[] functions, double[] values) {
        /** The value there of the sum with these coefficients. */
        public double sum(double[] coefficients) {
            return IntStream.range(0, values.length)
                    .mapToDouble(i -> values[i] * coefficients[functions[i]])
                    .sum();
        }
    }

    public static SpatialBasis polynomial(Grid grid, int degree) {
        return new SpatialBasis(grid, new AxisBasis.Powers(degree), new AxisBasis.Powers(degree));
    }

    public static SpatialBasis splines(Grid grid, Knots across, Knots up) {
        return new SpatialBasis(grid, new AxisBasis.Splines(across), new AxisBasis.Splines(up));
    }

    static SpatialBasis of(SpatialFunction function) {
        return function instanceof Spline spline
                ? splines(spline.grid(), spline.across(), spline.up())
                : polynomial(function.grid(), function.degree());
    }

    static double[] coefficients(SpatialFunction function) {
        return function instanceof Polynomial polynomial
                ? polynomial.terms().stream()
                        .mapToDouble(polynomial::coefficient)
                        .toArray()
                : ((Spline) function).coefficients();
    }

    /** The sum with these coefficients. */
    public SpatialFunction function(double[] coefficients, double[] sigmas) {
        return across instanceof AxisBasis.Splines inX && up instanceof AxisBasis.Splines inY
                ? Spline.of(grid, inX.knots(), inY.knots(), coefficients).withSigmas(sigmas)
                : Polynomial.of(grid, coefficients).withSigmas(sigmas);
    }

    public boolean isPolynomial() {
        return across instanceof AxisBasis.Powers;
    }

    public int size() {
        return isPolynomial() ? Term.count(across.degree()) : across.functions() * up.functions();
    }

    /** The place of the product of two of the axes' functions; negative for one above a polynomial's degree. */
    public int index(int i, int j) {
        return !isPolynomial() ? j * across.functions() + i : i + j <= across.degree() ? new Term(i, j).index() : -1;
    }

    public Support at(double x, double y) {
        double[] inX = new double[across.degree() + 1];
        double[] inY = new double[up.degree() + 1];
        int left = across.evaluate(grid.eta(x), inX);
        int top = up.evaluate(grid.xi(y), inY);
        int[] functions = new int[isPolynomial() ? size() : inX.length * inY.length];
        double[] values = new double[functions.length];
        for (int j = 0, count = 0; j < inY.length; j++) {
            for (int i = 0; i < inX.length && index(left + i, top + j) >= 0; i++, count++) {
                functions[count] = index(left + i, top + j);
                values[count] = inX[i] * inY[j];
            }
        }
        return new Support(functions, values);
    }

    /** Collapses an array for each function to one for each function of η, for a row. */
    double[][] alongRow(double[][] byFunction, int y) {
        double[] inY = new double[up.degree() + 1];
        int top = up.evaluate(grid.xi(y), inY);
        double[][] along = new double[across.functions()][byFunction[0].length];
        for (int j = 0; j < inY.length; j++) {
            for (int i = 0; i < along.length && index(i, top + j) >= 0; i++) {
                RowFilter.addScaled(byFunction[index(i, top + j)], inY[j], along[i]);
            }
        }
        return along;
    }

    /** Each function of η, on the columns where it is not zero. */
    public List<Strand> strands() {
        int[] firsts = new int[grid.width()];
        double[][] values = new double[grid.width()][across.degree() + 1];
        Arrays.setAll(firsts, x -> across.evaluate(grid.eta(x), values[x]));
        List<Strand> strands = new ArrayList<>();
        for (int i = 0, from = 0, to = 0; i < across.functions(); i++) {
            while (from < firsts.length && firsts[from] + across.degree() < i) {
                from++;
            }
            while (to < firsts.length && firsts[to] <= i) {
                to++;
            }
            int function = i;
            strands.add(Strand.of(from, to, x -> values[x][function - firsts[x]]));
        }
        return strands;
    }
}
