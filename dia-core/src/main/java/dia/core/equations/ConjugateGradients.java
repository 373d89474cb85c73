package dia.core.equations;

import dia.core.pixels.RowFilter;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;

/**
 * The outcome of solving H x = b by preconditioned conjugate gradients (Hestenes and Stiefel 1952).
 *
 * @param solution x
 * @param gain bᵀx: how far χ² falls when b is its gradient
 * @param remaining an estimate of the gain still to be had, which is the squared distance from the answer in σ
 * @param converged whether that is within the tolerance
 */
record ConjugateGradients(double[] solution, double gain, double remaining, boolean converged) {
    /** @param tolerance gives, for the gain so far, the remaining gain that is small enough */
    static ConjugateGradients solve(
            UnaryOperator<double[]> matrix,
            UnaryOperator<double[]> preconditioner,
            double[] b,
            DoubleUnaryOperator tolerance,
            int maxSteps) {
        double[] solution = new double[b.length];
        double[] residual = b.clone();
        double[] direction = preconditioner.apply(residual);
        double remaining = Independence.dot(residual, direction);
        double gain = 0;
        for (int step = 0; step < maxSteps && remaining > tolerance.applyAsDouble(gain); step++) {
            double[] product = matrix.apply(direction);
            double curvature = Independence.dot(direction, product);
            if (!(curvature > 0)) {
                break;
            }
            double length = remaining / curvature;
            gain += length * remaining;
            RowFilter.addScaled(direction, length, solution);
            RowFilter.addScaled(product, -length, residual);
            double[] next = preconditioner.apply(residual);
            double left = Independence.dot(residual, next);
            RowFilter.addScaled(direction, left / remaining, next);
            direction = next;
            remaining = left;
        }
        return new ConjugateGradients(solution, gain, remaining, Math.abs(remaining) <= tolerance.applyAsDouble(gain));
    }
}
