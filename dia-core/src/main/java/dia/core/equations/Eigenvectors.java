package dia.core.equations;

import dia.core.pixels.RowFilter;
import java.util.Arrays;

/** Diagonalises two small symmetric matrices at once, by Jacobi's rotations (Golub and Van Loan 2013, Matrix Computations, chapter 8). */
final class Eigenvectors {
    /** The rotations converge quadratically, in under ten sweeps. */
    private static final int MOST_SWEEPS = 30;

    /** The vectors only guide an iteration, so a coupling this weak may stay. */
    private static final double COUPLING = 1e-3;

    private Eigenvectors() {}

    /** Rows v that are orthonormal under a positive definite metric, and orthogonal under the matrix. */
    static double[][] of(double[][] matrix, double[][] metric) {
        double[][] vectors = orthonormal(metric);
        int size = vectors.length;
        double[][] images = new double[size][size];
        for (int a = 0; a < size; a++) {
            Tile.multiply(matrix, vectors[a], images[a]);
        }
        boolean moved = true;
        for (int sweep = 0; sweep < MOST_SWEEPS && moved; sweep++) {
            moved = false;
            for (int a = 1; a < size; a++) {
                for (int b = 0; b < a; b++) {
                    double first = Independence.dot(vectors[a], images[a]);
                    double second = Independence.dot(vectors[b], images[b]);
                    double both = Independence.dot(vectors[a], images[b]);
                    if (both * both > COUPLING * COUPLING * Math.abs(first * second)) {
                        double angle = Math.atan(2 * both / (first - second)) / 2;
                        rotate(vectors[a], vectors[b], angle);
                        rotate(images[a], images[b], angle);
                        moved = true;
                    }
                }
            }
        }
        return vectors;
    }

    /** Gram-Schmidt on the unit vectors. */
    private static double[][] orthonormal(double[][] metric) {
        double[][] vectors = new double[metric.length][metric.length];
        double[] image = new double[metric.length];
        for (int a = 0; a < vectors.length; a++) {
            double[] vector = vectors[a];
            vector[a] = 1;
            for (int b = 0; b < a; b++) {
                RowFilter.addScaled(vectors[b], -Independence.dot(vectors[b], metric[a]), vector);
            }
            Tile.multiply(metric, vector, image);
            double norm = Math.sqrt(Independence.dot(vector, image));
            Arrays.setAll(vector, i -> vector[i] / norm);
        }
        return vectors;
    }

    private static void rotate(double[] a, double[] b, double angle) {
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        for (int i = 0; i < a.length; i++) {
            double first = a[i];
            a[i] = cos * first + sin * b[i];
            b[i] = cos * b[i] - sin * first;
        }
    }
}
