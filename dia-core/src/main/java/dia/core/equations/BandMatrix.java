package dia.core.equations;

import dia.api.solver.SingularMatrixException;
import dia.core.pixels.SpatialBasis;

/** A symmetric, positive definite matrix that is zero away from its diagonal, and then its Cholesky factor L. Not thread-safe. */
final class BandMatrix {
    /** Keeps the pivots clear of rounding. The matrix only guides an iteration, whose answer this does not change. */
    private static final double RIDGE = 1e-12;

    private final int band;

    /** Row i holds columns i − band to i. */
    private final double[][] rows;

    BandMatrix(int size, int band) {
        this.band = Math.min(band, size - 1);
        rows = new double[size][this.band + 1];
    }

    /** Adds a multiple of a sparse vector's product with itself. */
    void add(SpatialBasis.Support vector, double weight) {
        int[] at = vector.functions();
        double[] values = vector.values();
        for (int a = 0; a < at.length && weight != 0; a++) {
            double[] row = rows[at[a]];
            double factor = weight * values[a];
            for (int b = 0; b < at.length; b++) {
                if (at[b] <= at[a]) {
                    row[band + at[b] - at[a]] += factor * values[b];
                }
            }
        }
    }

    /** @throws SingularMatrixException if the matrix is not positive definite */
    void factorise() {
        for (int i = 0; i < rows.length; i++) {
            double[] row = rows[i];
            row[band] *= 1 + RIDGE;
            for (int k = Math.max(0, band - i); k <= band; k++) {
                double[] other = rows[i - band + k];
                double sum = row[k];
                for (int m = 0; m < k; m++) {
                    sum -= row[m] * other[m + band - k];
                }
                row[k] = k < band ? sum / other[band] : Math.sqrt(sum);
            }
            if (!(row[band] > 0 && row[band] < Double.POSITIVE_INFINITY)) {
                throw new SingularMatrixException(
                        "the fitted pixels do not tell how the model varies across the frame");
            }
        }
    }

    /** Multiplies a vector by the inverse, in place. */
    void solve(double[] vector) {
        for (int i = 0; i < rows.length; i++) {
            double[] row = rows[i];
            double sum = vector[i];
            for (int k = Math.max(0, band - i); k < band; k++) {
                sum -= row[k] * vector[i - band + k];
            }
            vector[i] = sum / row[band];
        }
        for (int i = rows.length - 1; i >= 0; i--) {
            double[] row = rows[i];
            double value = vector[i] / row[band];
            vector[i] = value;
            for (int k = Math.max(0, band - i); k < band; k++) {
                vector[i - band + k] -= row[k] * value;
            }
        }
    }

    /** The inverse's elements within the band, which need none outside it (Erisman and Tinney 1975, Communications of the ACM 18, 177). */
    BandMatrix inverse() {
        BandMatrix inverse = new BandMatrix(rows.length, band);
        for (int j = rows.length - 1; j >= 0; j--) {
            int last = Math.min(rows.length - 1, j + band);
            for (int i = last; i >= j; i--) {
                double sum = i == j ? 1 / rows[j][band] : 0;
                for (int k = j + 1; k <= last; k++) {
                    sum -= get(k, j) * inverse.get(k, i);
                }
                inverse.rows[i][band + j - i] = sum / rows[j][band];
            }
        }
        return inverse;
    }

    private double get(int i, int j) {
        return rows[Math.max(i, j)][band - Math.abs(i - j)];
    }

    /** vᵀ A v. */
    double square(SpatialBasis.Support vector) {
        double sum = 0;
        for (int a = 0; a < vector.values().length; a++) {
            for (int b = 0; b < vector.values().length; b++) {
                sum += vector.values()[a] * vector.values()[b] * get(vector.functions()[a], vector.functions()[b]);
            }
        }
        return sum;
    }
}
