package dia.core;

import dia.api.ConfigurationException;
import dia.api.noise.NoiseModel;
import dia.api.solver.SymmetricMatrix;
import dia.core.equations.Equations;
import dia.core.equations.Layout;
import dia.core.equations.NormalEquations;
import dia.core.model.Degrees;
import dia.core.model.Kernel;
import dia.core.model.Solution;
import dia.core.model.Term;
import dia.core.pixels.PreparedPair;
import dia.core.run.Execution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * A fitted model, and how well it fits. It is safe to share between threads. It holds on to the frames, so keep its
 * {@link #solution} instead where memory matters.
 *
 * <p>If the target was blurred, the formal errors allow for the correlation between its pixels. A fit with splines
 * refuses {@link #parameters}, {@link #coefficients} and {@link #covariance} with a {@link ConfigurationException}.
 */
public final class Fit {
    private static final double MANY_CLIPPED = 0.05;
    private static final double ALIKE = 0.9;

    /**
     * One fitted coefficient.
     *
     * @param function the basis function that it multiplies, from 0, or {@link #BACKGROUND}
     * @param term its term of the polynomial across the frame
     */
    public record Parameter(int function, Term term) {
        /** Stands for the background in place of a basis function. */
        public static final int BACKGROUND = -1;
    }

    private final PreparedPair pair;
    private final Equations equations;
    private final Degrees degrees;
    private final double inflation;
    private final Solution solution;

    /** @param inflation the factor by which correlated pixels raise the formal variances */
    Fit(PreparedPair pair, Equations equations, Degrees degrees, double inflation, Execution execution) {
        this.inflation = inflation;
        this.pair = pair;

        this.equations = equations;
        this.degrees = degrees;
        solution = equations.finish(inflation, execution).withPreparation(pair.preparation());
    }

    /** @param asked what only polynomials have */
    private NormalEquations polynomials(String asked) {
        if (equations instanceof NormalEquations normal) {
            return normal;
        }
        throw new ConfigurationException("a fit with splines has no " + asked
                + " of polynomial terms; its solution holds the splines, or fit with variation.type \"polynomial\"");
    }

    public Solution solution() {
        return solution;
    }

    /** Subtracts the model from the whole target. Clipped pixels are marked in the mask. */
    public Difference subtract(Execution execution) {
        return new Difference(pair, solution, equations.weights().clipped(), execution);
    }

    /** As {@link #subtract(Execution)}, with the variance from another model than the one that weighted the fit. */
    public Difference subtract(NoiseModel noise, Execution execution) {
        return new Difference(
                pair.withNoise(noise), solution, equations.weights().clipped(), execution);
    }

    public int parameterCount() {
        return equations.parameters().length;
    }

    /** What each of the {@link #coefficients} stands for: function by function, and the background last. */
    public List<Parameter> parameters() {
        Layout layout = polynomials("list").layout();
        List<Parameter> parameters = new ArrayList<>();
        for (int block = 0; block < layout.blocks(); block++) {
            for (Term term : Term.upTo(layout.degree(block))) {
                parameters.add(new Parameter(block == layout.background() ? Parameter.BACKGROUND : block, term));
            }
        }
        return List.copyOf(parameters);
    }

    /** The coefficients of the basis functions, normalised to a sum of one for the first and zero for the others. */
    public double[] coefficients() {
        return polynomials("coefficients").layout().unmix(equations.parameters());
    }

    /** The covariance of the {@link #coefficients}. Each call builds and inverts the exact matrix, which is slow. */
    public SymmetricMatrix covariance(Execution execution) {
        Layout layout = polynomials("covariance").layout();
        double[][] rows = polynomials("covariance").covariance(execution);
        Arrays.setAll(rows, i -> layout.unmix(rows[i]));
        double[][] columns = new double[rows.length][];
        Arrays.setAll(
                columns,
                j -> layout.unmix(Arrays.stream(rows).mapToDouble(row -> row[j]).toArray()));
        return SymmetricMatrix.of(rows.length, (i, j) -> columns[i][j] * inflation);
    }

    /** Σ ((I − M)/σ)² over the {@link #fittedPixels}, with the last pass's σ. */
    public double chiSquared() {
        return equations.chiSquared();
    }

    /** How many pixels took part in the last pass. */
    public int fittedPixels() {
        return equations.weights().kept();
    }

    /** How many selected pixels sat out the last pass as outliers. */
    public int clippedPixels() {
        return equations.weights().clipped().size();
    }

    /** The cosine between the central kernel and the function that the scale multiplies, which should share its shape. */
    private double likenessOfFirstFunction(Layout layout) {
        double[] alone = new double[layout.size()];
        alone[layout.start(0)] = 1;
        double x = (pair.grid().width() - 1) / 2.0;
        double y = (pair.grid().height() - 1) / 2.0;
        Kernel first = layout.kernel(alone, pair.grid()).at(x, y);
        Kernel whole = solution.kernel().at(x, y);
        double product = 0;
        for (int s = -whole.radius(); s <= whole.radius(); s++) {
            for (int r = -whole.radius(); r <= whole.radius(); r++) {
                product += first.get(r, s) * whole.get(r, s);
            }
        }
        return Math.abs(product) / Math.sqrt(first.sumOfSquares() * whole.sumOfSquares());
    }

    /** What a careful observer would want to be told. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (equations instanceof NormalEquations normal
                && degrees.scale() > degrees.shape()
                && likenessOfFirstFunction(normal.layout()) < ALIKE) {
            warnings.add("The scale's degree (" + degrees.scale() + ") is above the shape's (" + degrees.shape()
                    + "), so the kernel's shape varies with the scale. A shape of degree s under a transparency of"
                    + " degree p needs a shape degree of s + p.");
        }
        if (solution.isPolynomial()
                && pair.preparation().referenceSky() != 0
                && degrees.background() < degrees.scale()) {
            warnings.add("Taking the sky off the reference changes the model, because the background's degree ("
                    + degrees.background() + ") is below the scale's (" + degrees.scale() + ").");
        }
        if (equations instanceof NormalEquations normal && normal.droppedDirections() > 0) {
            warnings.add("The data do not determine the whole model: the solver left out " + normal.droppedDirections()
                    + " of its " + parameterCount() + " directions, and the formal errors ignore them.");
        }
        double clipped = clippedPixels() / (double) (clippedPixels() + fittedPixels());
        if (clipped > MANY_CLIPPED) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "%.0f%% of the selected pixels were clipped: the model fits badly, or the noise is understated.",
                    100 * clipped));
        }
        if (solution.photometricScale() <= 0) {
            warnings.add(
                    "The photometric scale at the centre of the frame is not positive, so the fit cannot be right.");
        }
        return List.copyOf(warnings);
    }
}
