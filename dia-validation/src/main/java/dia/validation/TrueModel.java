package dia.validation;

import dia.api.Grid;
import dia.api.Image;
import dia.api.basis.BasisFunction;
import dia.api.basis.KernelPixel;
import dia.core.Fit;
import dia.core.model.Degrees;
import dia.core.model.Kernel;
import dia.core.model.Polynomial;
import dia.core.model.Term;
import dia.core.run.Execution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Makes targets from the paper's equation 8 with known coefficients, by direct sums that share no code with the fit. The
 * coefficients are drawn once, up to degree 3, and a model of lower degrees leaves the higher terms out.
 */
final class TrueModel {
    static final int MAX_DEGREE = 3;

    /** The first terms are the paper's. */
    static final double[] SCALE = {1.1, 0.3, 0.1, -0.2, 0.15, 0.25, 0.3, -0.2, 0.1, -0.35};

    static final double[] BACKGROUND = {100, 40, -25, 30, -50, 20, -60, 45, 35, -30};

    /** The root of the sum of squares that each term of the kernel's shape has, roughly. */
    private static final double SHAPE_SIZE = 0.2;

    private final Grid grid;
    private final List<BasisFunction> functions;
    private final List<Kernel> normalised = new ArrayList<>();
    private final double[][] coefficients;
    private final Image first;
    private final List<Image> shapes;

    TrueModel(Image reference, List<BasisFunction> functions, long seed, Execution execution) {
        this.grid = reference.grid();
        this.functions = functions;
        int radius = functions.stream().mapToInt(BasisFunction::radius).max().orElseThrow();
        Kernel unit = dense(functions.get(0), radius);
        double flux = unit.sum();
        normalised.add(Kernel.of(radius, (r, s) -> unit.get(r, s) / flux));
        coefficients = new double[functions.size()][SCALE.length];
        coefficients[0] = SCALE;
        SplittableRandom random = new SplittableRandom(seed);
        for (int q = 1; q < functions.size(); q++) {
            Kernel raw = dense(functions.get(q), radius);
            double share = raw.sum() / flux;
            normalised.add(Kernel.of(radius, (r, s) -> raw.get(r, s) - share * unit.get(r, s)));
            double size = SHAPE_SIZE / Math.sqrt(functions.size()) / norm(q);
            Arrays.setAll(coefficients[q], term -> size * (2 * random.nextDouble() - 1));
        }
        first = correlate(reference, normalised.get(0));
        shapes = execution.map(SCALE.length, term -> correlate(reference, shape(term, radius)));
    }

    private static Kernel dense(BasisFunction function, int radius) {
        double[][] rows = new double[2 * radius + 1][2 * radius + 1];
        double[] values = function.values();
        for (int i = 0; i < values.length; i++) {
            KernelPixel pixel = function.pixels().get(i);
            rows[pixel.s() + radius][pixel.r() + radius] = values[i];
        }
        return Kernel.of(radius, (r, s) -> rows[s + radius][r + radius]);
    }

    private double norm(int function) {
        return Math.sqrt(normalised.get(function).sumOfSquares());
    }

    /** One term of the zero-sum part of the kernel, from the functions that have no degree of their own below it. */
    private Kernel shape(int term, int radius) {
        return Kernel.of(radius, (r, s) -> {
            double weight = 0;
            for (int q = 1; q < functions.size(); q++) {
                weight += hasOwnDegree(q) && term > 0
                        ? 0
                        : coefficients[q][term] * normalised.get(q).get(r, s);
            }
            return weight;
        });
    }

    /** Such a function is given a constant coefficient, which any degree can fit. */
    private boolean hasOwnDegree(int function) {
        return function > 0 && functions.get(function).degree().isPresent();
    }

    /** Equation 9. Pixels beyond the reference count as zero; the fit leaves out all that they reach. */
    static Image correlate(Image reference, Kernel kernel) {
        int width = reference.width();
        int radius = kernel.radius();
        double[] sums = new double[reference.grid().pixels()];
        double[] row = new double[width + 2 * radius];
        for (int y = 0; y < reference.height(); y++) {
            for (int s = Math.max(-radius, -y); s <= Math.min(radius, reference.height() - 1 - y); s++) {
                reference.readRow(0, y + s, width, row, radius);
                for (int r = -radius; r <= radius; r++) {
                    double weight = kernel.get(r, s);
                    for (int x = 0; x < width; x++) {
                        sums[y * width + x] += weight * row[x + r + radius];
                    }
                }
            }
        }
        return Image.wrap(reference.grid(), sums);
    }

    /** The model of equation 8. */
    Image target(Degrees degrees) {
        Polynomial scale = polynomial(SCALE, degrees.scale());
        Polynomial background = polynomial(BACKGROUND, degrees.background());
        List<Term> terms = Term.upTo(degrees.shape());
        return Image.doubles(
                grid, (x, y) -> scale.at(x, y) * first.get(x, y) + shapeAt(terms, x, y) + background.at(x, y));
    }

    /** The reference through a varying kernel of unit sum, and then through the scale. */
    Image separableTarget(Degrees degrees) {
        Polynomial scale = polynomial(SCALE, degrees.scale());
        Polynomial background = polynomial(BACKGROUND, degrees.background());
        List<Term> terms = Term.upTo(degrees.shape());
        return Image.doubles(
                grid, (x, y) -> scale.at(x, y) * (first.get(x, y) + shapeAt(terms, x, y)) + background.at(x, y));
    }

    private Polynomial polynomial(double[] values, int degree) {
        return Polynomial.of(grid, Arrays.copyOf(values, Term.count(degree)));
    }

    private double shapeAt(List<Term> terms, int x, int y) {
        double eta = grid.eta(x);
        double xi = grid.xi(y);
        double sum = 0;
        for (int i = 0; i < terms.size(); i++) {
            sum += terms.get(i).at(eta, xi) * shapes.get(i).get(x, y);
        }
        return sum;
    }

    /**
     * The largest error of any coefficient of a fit to a {@link #target}. Each basis function is scaled to a unit sum of
     * squares for this, and the background is in units of the sky.
     */
    double worstError(Fit fit) {
        double[] fitted = fit.coefficients();
        List<Fit.Parameter> parameters = fit.parameters();
        double worst = 0;
        for (int i = 0; i < fitted.length; i++) {
            int q = parameters.get(i).function();
            int term = parameters.get(i).term().index();
            double error = q == Fit.Parameter.BACKGROUND
                    ? (fitted[i] - BACKGROUND[term]) / Setup.SKY
                    : (fitted[i] - (hasOwnDegree(q) && term > 0 ? 0 : coefficients[q][term])) * norm(q);
            worst = Math.max(worst, Math.abs(error));
        }
        return worst;
    }
}
