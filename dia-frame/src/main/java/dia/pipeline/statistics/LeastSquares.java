package dia.pipeline.statistics;

import java.util.Optional;

/**
 * Weighted linear least squares for a few dozen unknowns at most, by Cholesky factorisation of the normal equations
 * scaled to a unit diagonal (Press et al. 2007, section 15.4). Add the observations, then solve. Not thread-safe.
 */
public final class LeastSquares {
    /** A pivot below this leaves fewer than four digits of the answer. */
    private static final double SMALLEST_PIVOT = 1e-12;

    private final int size;
    private final double[] normal;
    private final double[] projected;

    public LeastSquares(int unknowns) {
        size = unknowns;
        normal = new double[size * size];
        projected = new double[size];
    }

    /**
     * Adds an observation of the sum of each unknown times its term.
     *
     * @param weight the inverse of the value's variance
     */
    public void add(double[] terms, double value, double weight) {
        for (int i = 0; i < size; i++) {
            double weighted = weight * terms[i];
            projected[i] += weighted * value;
            for (int j = weighted == 0 ? i + 1 : 0; j <= i; j++) {
                normal[i * size + j] += weighted * terms[j];
            }
        }
    }

    /** Adds the prior that an unknown is zero, with the given inverse variance. */
    public void damp(int unknown, double weight) {
        normal[unknown * size + unknown] += weight;
    }

    /** The best fit, unless the observations leave some combination of the unknowns open. */
    public Optional<Fit> solve() {
        double[] scale = new double[size];
        double[] factor = new double[size * size];
        for (int i = 0; i < size; i++) {
            scale[i] = 1 / Math.sqrt(normal[i * size + i]);
            for (int j = 0; j <= i; j++) {
                double sum = normal[i * size + j] * scale[i] * scale[j];
                for (int k = 0; k < j; k++) {
                    sum -= factor[i * size + k] * factor[j * size + k];
                }
                if (j == i && !(sum > SMALLEST_PIVOT)) {
                    return Optional.empty();
                }
                factor[i * size + j] = j == i ? Math.sqrt(sum) : sum / factor[j * size + j];
            }
        }
        return Optional.of(new Fit(factor, scale, projected));
    }

    /** The unknowns and their covariance. Immutable. */
    public static final class Fit {
        private final double[] factor;
        private final double[] scale;
        private final double[] coefficients;

        private Fit(double[] factor, double[] scale, double[] projected) {
            this.factor = factor;
            this.scale = scale;
            int size = scale.length;
            coefficients = forward(projected);
            for (int i = size - 1; i >= 0; i--) {
                for (int k = i + 1; k < size; k++) {
                    coefficients[i] -= factor[k * size + i] * coefficients[k];
                }
                coefficients[i] /= factor[i * size + i];
            }
            for (int i = 0; i < size; i++) {
                coefficients[i] *= scale[i];
            }
        }

        private double[] forward(double[] vector) {
            int size = scale.length;
            double[] result = new double[size];
            for (int i = 0; i < size; i++) {
                double sum = vector[i] * scale[i];
                for (int k = 0; k < i; k++) {
                    sum -= factor[i * size + k] * result[k];
                }
                result[i] = sum / factor[i * size + i];
            }
            return result;
        }

        public double[] coefficients() {
            return coefficients.clone();
        }

        public double coefficient(int unknown) {
            return coefficients[unknown];
        }

        /** The fitted value for these terms. */
        public double at(double[] terms) {
            double sum = 0;
            for (int i = 0; i < coefficients.length; i++) {
                sum += coefficients[i] * terms[i];
            }
            return sum;
        }

        /** The variance of {@link #at}. Times an observation's weight, it is that observation's leverage. */
        public double varianceAt(double[] terms) {
            double sum = 0;
            for (double value : forward(terms)) {
                sum += value * value;
            }
            return sum;
        }

        /** The variance of one unknown. */
        public double variance(int unknown) {
            double[] terms = new double[scale.length];
            terms[unknown] = 1;
            return varianceAt(terms);
        }
    }
}
