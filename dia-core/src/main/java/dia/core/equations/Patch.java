package dia.core.equations;

import dia.core.selection.Stars;
import java.util.Arrays;

/**
 * The normal equations of one small disc of pixels, for a constant kernel and a background of its own. Index 0 stands
 * for the target, and q + 1 for basis image q.
 *
 * @param pixels how many pixels it has
 * @param sums the weighted products of each two images, less their means, as a lower triangle row after row
 * @param means the weighted mean of each image
 * @param referenceNoise the sum of the reference's variance times the weights
 */
public record Patch(Stars.Centre centre, int pixels, double[] sums, double[] means, double referenceNoise) {
    static int index(int a, int b) {
        return a >= b ? a * (a + 1) / 2 + b : b * (b + 1) / 2 + a;
    }

    /** The products of the first few basis images with each other. */
    double[][] products(int functions) {
        double[][] products = new double[functions][functions];
        for (int a = 0; a < functions; a++) {
            for (int b = 0; b < functions; b++) {
                products[a][b] = sums[index(a + 1, b + 1)];
            }
            products[a][a] *= 1 + Tile.RIDGE;
        }
        return products;
    }

    /** Their products with the target. */
    double[] withTarget(int functions) {
        double[] products = new double[functions];
        Arrays.setAll(products, q -> sums[index(q + 1, 0)]);
        return products;
    }

    /** How a kernel fits, given as the coefficients of the first few functions. */
    public Prediction predict(double[] coefficients) {
        double cross = 0;
        double power = 0;
        double background = means[0];
        for (int q = 0; q < coefficients.length; q++) {
            int row = index(q + 1, 0);
            double inner = sums[row + q + 1] * coefficients[q] / 2;
            for (int other = 0; other < q; other++) {
                inner += sums[row + other + 1] * coefficients[other];
            }
            cross += sums[row] * coefficients[q];
            power += 2 * inner * coefficients[q];
            background -= means[q + 1] * coefficients[q];
        }
        return new Prediction(this, coefficients, background, sums[0] - 2 * cross + power, power, cross / power - 1);
    }

    /**
     * A kernel's fit to a patch.
     *
     * @param background the patch's own, for a reference that lacks its pedestal
     * @param power the χ² of the model itself: the square of the patch's signal-to-noise ratio
     * @param excess the share by which the target is brighter than the model
     */
    public record Prediction(
            Patch patch, double[] coefficients, double background, double chiSquared, double power, double excess) {}
}
