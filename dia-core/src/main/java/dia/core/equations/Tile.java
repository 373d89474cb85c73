package dia.core.equations;

/**
 * The sums of a few pixels, across which every coefficient is taken to be constant.
 *
 * @param x where that constant value is taken
 * @param products of each two images, weighted
 * @param referenceNoise the sum of the reference's variance times the weights
 */
record Tile(double x, double y, double[][] products, double referenceNoise) {
    /** Covers the rounding of the 32-bit sums. */
    static final double RIDGE = 1e-6;

    /** A symmetric matrix times a vector. */
    static void multiply(double[][] matrix, double[] vector, double[] product) {
        for (int a = 0; a < product.length; a++) {
            product[a] = Independence.dot(matrix[a], vector);
        }
    }
}
