package dia.core.equations;

import dia.api.solver.SingularMatrixException;
import dia.core.model.Solution;
import dia.core.run.Execution;

/** Finds the minimum of each pass of one fit. Not thread-safe. */
public sealed interface Equations permits NormalEquations, SplineEquations {
    /**
     * Allows from now on for the reference's noise, as a pass with these weights has it.
     *
     * @return the {@link NoisyReference#varianceInflation}
     */
    double allowForNoise(LeastSquares.Start start);

    /**
     * Moves to the minimum for a pass's weights, to within {@code sigmas} of the formal errors.
     *
     * @throws SingularMatrixException if there is no single minimum
     */
    void solve(LeastSquares.Start start, double sigmas, Execution execution);

    /**
     * Ends the fit, after its last pass.
     *
     * @param inflation the factor by which correlated pixels raise the formal variances
     */
    Solution finish(double inflation, Execution execution);

    double[] parameters();

    double chiSquared();

    /** The weights of the last pass. */
    Weights weights();
}
