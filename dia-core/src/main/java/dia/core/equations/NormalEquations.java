package dia.core.equations;

import dia.api.solver.SingularMatrixException;
import dia.api.solver.Solver;
import dia.core.model.Polynomial;
import dia.core.model.Solution;
import dia.core.pixels.RowFilter;
import dia.core.run.Execution;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Solves H α = β (Bramich et al. 2013, equations 19 to 21) for each pass of one fit. Not thread-safe.
 *
 * <p>H need not be exact for α to be: conjugate gradients work on the pixels in 64 bits, and a factorised matrix only
 * guides them. A large problem is guided by the tiled approximation, built once; a small one, or one on which that
 * fails, by the exact matrix. Only the exact matrix can declare a problem singular.
 */
public final class NormalEquations implements Equations {
    /** Below this many operations, the exact matrix is as quick as the approximation and its extra steps. */
    private static final double CHEAP = 1.5e9;

    /** The matrix is rebuilt when the clipped share of the information has moved by this much. */
    private static final double DRIFT = 0.1;

    private static final int GUIDED_STEPS = 25;
    private static final int EXACT_STEPS = 60;
    private static final int REFINEMENTS = 8;

    /** Rounding keeps one run of conjugate gradients from cutting χ² by much more than this factor. */
    static final double DEEPEST_CUT = 1e-15;

    /** With less χ² a pixel than this, the data are free of noise, and the answer is refined as far as it will go. */
    private static final double NOISE_FREE = 1e-3;

    /** A formal variance is good enough when the rest of it is estimated at this share. */
    static final double VARIANCE_TOLERANCE = 0.005;

    private final LeastSquares problem;
    private final Layout layout;
    private final Solver solver;
    private final double smoothness;
    private final boolean alwaysRebuild;
    private boolean exact;
    private double[] parameters;
    private double[] correction;
    private double chiSquared;
    private @Nullable NoisyReference noise;
    private @Nullable Roughness roughness;
    private @Nullable Weights weights;
    private @Nullable Weights builtFor;
    private @Nullable Inverse inverse;

    public NormalEquations(LeastSquares problem, Layout layout, Solver solver, double smoothness) {
        this.layout = layout;
        this.problem = problem;
        this.solver = solver;
        this.smoothness = smoothness;
        alwaysRebuild = solver.changesAnswer() || NormalMatrix.exactCost(layout, problem.sample()) < CHEAP;
        exact = alwaysRebuild;
        parameters = new double[layout.size()];
        correction = new double[parameters.length];
    }

    @Override
    public double allowForNoise(LeastSquares.Start start) {
        noise = new NoisyReference(problem, start, layout.kernelDegree(), parameters[0]);
        correction = noise.correction(layout, parameters);
        return noise.varianceInflation();
    }

    @Override
    public void solve(LeastSquares.Start start, double sigmas, Execution execution) {
        weights = start.weights();
        if (builtFor == null
                || alwaysRebuild
                || Math.abs(builtFor.clippedInformation() - weights.clippedInformation()) > DRIFT) {
            build(execution);
        }
        if (solver.changesAnswer()) {
            double[] beta = problem.restart(weights(), new double[parameters.length], execution)
                    .gradient();
            RowFilter.addScaled(correction, 1, beta);
            parameters = inverse().times(beta);
            chiSquared = problem.restart(weights(), parameters, execution).chiSquared();
            return;
        }
        LeastSquares.Start from = start;
        for (int round = 0; round < REFINEMENTS && descend(from, sigmas, execution); round++) {
            double before = from.chiSquared();
            from = problem.restart(weights(), parameters, execution);
            chiSquared = from.chiSquared();
            if (chiSquared > before / 2) {
                break;
            }
        }
    }

    @Override
    public Solution finish(double inflation, Execution execution) {
        if (noise != null && droppedDirections() == 0) {
            undampScale(noise);
        }
        return Solution.of(
                layout.kernel(parameters, problem.pair().grid()),
                problem.pair().footprint().pixels(),
                polynomial(0, inflation, execution),
                polynomial(layout.background(), inflation, execution));
    }

    private Polynomial polynomial(int block, double inflation, Execution execution) {
        double[] sigmas = variances(block, execution);
        Arrays.setAll(sigmas, i -> Math.sqrt(sigmas[i] * inflation));
        return Polynomial.of(problem.pair().grid(), layout.block(parameters, block))
                .withSigmas(sigmas);
    }

    public Layout layout() {
        return layout;
    }

    /** Gives the scale the value that it has without the noise's damping, and the rest what then fits best. */
    private void undampScale(NoisyReference damping) {
        double[] shift = layout.block(damping.undamping(layout, parameters, correction, inverse()), 0);
        double[][] covariance = new double[shift.length][];
        Arrays.setAll(covariance, term -> Arrays.copyOf(inverse().times(unit(term)), term + 1));
        double[] multipliers = new Inverse(covariance, solver).times(shift);
        double[] step = inverse().times(Arrays.copyOf(multipliers, parameters.length));
        RowFilter.addScaled(step, 1, parameters);
        chiSquared += Independence.dot(multipliers, shift) + 2 * Independence.dot(correction, step);
    }

    /** Returns whether the answer should be refined from the pixels again. */
    private boolean descend(LeastSquares.Start from, double sigmas, Execution execution) {
        double[] gradient = from.gradient().clone();
        RowFilter.addScaled(correction, 1, gradient);
        double penaltyBefore = penalty();
        if (roughness != null) {
            RowFilter.addScaled(roughness.times(parameters), -1, gradient);
        }
        double total = from.chiSquared() + penaltyBefore;
        int pixels = weights().kept();
        // Where the scatter is below the noise model's, the real errors are smaller than the formal ones.
        DoubleUnaryOperator tolerance =
                gain -> Math.max(sigmas * sigmas * Math.min(1, (total - gain) / pixels), DEEPEST_CUT * total);
        ConjugateGradients step = converge(gradient, tolerance, sigmas * sigmas, true, execution);
        RowFilter.addScaled(step.solution(), 1, parameters);
        chiSquared = Math.max(0, total - step.gain() - penalty() + 2 * Independence.dot(correction, step.solution()));
        return step.gain() > 0 && (chiSquared < NOISE_FREE * pixels || step.remaining() > sigmas * sigmas);
    }

    private double penalty() {
        return roughness == null ? 0 : Independence.dot(parameters, roughness.times(parameters));
    }

    /** Runs conjugate gradients, with a better matrix each time that they stall. */
    private ConjugateGradients converge(
            double[] b, DoubleUnaryOperator tolerance, double acceptable, boolean inDouble, Execution execution) {
        while (true) {
            boolean fresh = Objects.equals(builtFor, weights);
            ConjugateGradients result = ConjugateGradients.solve(
                    vector -> times(vector, inDouble || exact, execution),
                    inverse()::times,
                    b,
                    tolerance,
                    exact && fresh ? EXACT_STEPS : GUIDED_STEPS);
            if (result.converged() || (exact && fresh && Math.abs(result.remaining()) < acceptable)) {
                return result;
            }
            if (exact && fresh) {
                throw new SingularMatrixException("the solution does not converge");
            }
            exact |= fresh;
            build(execution);
        }
    }

    private double[] times(double[] vector, boolean inDouble, Execution execution) {
        double[] product = problem.times(weights(), vector, inDouble, execution);
        if (roughness != null) {
            RowFilter.addScaled(roughness.times(vector), 1, product);
        }
        return product;
    }

    private void build(Execution execution) {
        inverse = null;
        builtFor = weights;
        try {
            inverse = new Inverse(matrix(exact, execution), solver);
        } catch (SingularMatrixException singular) {
            if (exact) {
                throw singular;
            }
            exact = true;
            build(execution);
        }
    }

    private double[][] matrix(boolean exactly, Execution execution) {
        double[][] lower = exactly
                ? NormalMatrix.exact(problem.pair(), layout, problem.sample(), weights(), execution)
                : NormalMatrix.tiled(problem.pair(), layout, problem.sample(), weights(), execution);
        if (smoothness > 0) {
            if (roughness == null) {
                roughness = new Roughness(layout, smoothness, lower);
            }
            roughness.addTo(lower);
        }
        return lower;
    }

    /** The formal variances of one block's parameters: their part of the diagonal of H⁻¹. */
    private double[] variances(int block, Execution execution) {
        double[] variances = new double[layout.terms(block)];
        for (int term = 0; term < variances.length; term++) {
            int index = layout.start(block) + term;
            double[] unit = unit(index);
            variances[term] = exact && Objects.equals(builtFor, weights)
                    ? inverse().times(unit)[index]
                    : converge(unit, gain -> VARIANCE_TOLERANCE * gain, 0, false, execution)
                            .gain();
        }
        return variances;
    }

    /** H⁻¹ from the exact matrix, row by row. */
    public double[][] covariance(Execution execution) {
        Inverse full = new Inverse(matrix(true, execution), solver);
        double[][] covariance = new double[parameters.length][];
        Arrays.setAll(covariance, i -> {
            execution.report("inverting the matrix", i + 1, covariance.length);
            return full.times(unit(i));
        });
        return covariance;
    }

    private double[] unit(int index) {
        double[] unit = new double[parameters.length];
        unit[index] = 1;
        return unit;
    }

    @Override
    public double[] parameters() {
        return parameters.clone();
    }

    @Override
    public double chiSquared() {
        return chiSquared;
    }

    public int droppedDirections() {
        return inverse().droppedDirections();
    }

    @Override
    public Weights weights() {
        return Objects.requireNonNull(weights);
    }

    private Inverse inverse() {
        return Objects.requireNonNull(inverse);
    }
}
