package dia.core.model;

import dia.api.Grid;
import dia.api.Image;
import java.util.Arrays;
import java.util.List;

/** A polynomial in a grid's normalised coordinates η and ξ, with a formal error for each coefficient. Immutable. */
public final class Polynomial implements SpatialFunction {
    private final Grid grid;
    private final int degree;
    private final List<Term> terms;
    private final double[] values;
    private final double[] sigmas;

    private Polynomial(Grid grid, double[] values, double[] sigmas) {
        if (values.length != sigmas.length) {
            throw new IllegalArgumentException(values.length + " coefficients have " + sigmas.length + " errors");
        }
        this.grid = grid;
        this.degree = Term.degreeOf(values.length);
        this.terms = Term.upTo(degree);
        this.values = values.clone();
        this.sigmas = sigmas.clone();
    }

    /** Coefficients in the order of {@link Term#upTo}, with no error. */
    public static Polynomial of(Grid grid, double... values) {
        return new Polynomial(grid, values, new double[values.length]);
    }

    /** The same coefficients with these formal errors. */
    public Polynomial withSigmas(double... sigmas) {
        return new Polynomial(grid, values, sigmas);
    }

    @Override
    public Grid grid() {
        return grid;
    }

    @Override
    public int degree() {
        return degree;
    }

    public List<Term> terms() {
        return terms;
    }

    /** A term's coefficient; zero above the degree. */
    public double coefficient(Term term) {
        return term.degree() <= degree ? values[term.index()] : 0;
    }

    /** The formal error of a term's coefficient; zero above the degree. */
    public double sigma(Term term) {
        return term.degree() <= degree ? sigmas[term.index()] : 0;
    }

    /** The value at a position, in pixels from 0. */
    @Override
    public double at(double x, double y) {
        double eta = grid.eta(x);
        double xi = grid.xi(y);
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            sum += values[i] * terms.get(i).at(eta, xi);
        }
        return sum;
    }

    /** The terms' errors are taken as independent, which overstates the error a little where they cancel. */
    @Override
    public double sigmaAt(double x, double y) {
        double variance = 0;
        for (int i = 0; i < sigmas.length; i++) {
            double error = sigmas[i] * terms.get(i).at(grid.eta(x), grid.xi(y));
            variance += error * error;
        }
        return Math.sqrt(variance);
    }

    @Override
    public void readRow(int y, double[] into) {
        double[] byPower = new double[degree + 1];
        for (Term term : terms) {
            byPower[term.m()] += coefficient(term) * term.at(1, grid.xi(y));
        }
        for (int x = 0; x < grid.width(); x++) {
            double eta = grid.eta(x);
            double value = 0;
            for (int m = degree; m >= 0; m--) {
                value = value * eta + byPower[m];
            }
            into[x] = value;
        }
    }

    /** The value at every pixel. */
    @Override
    public Image toImage() {
        return Image.floats(grid, this::at);
    }

    @Override
    public String toString() {
        return "Polynomial" + Arrays.toString(values);
    }
}
