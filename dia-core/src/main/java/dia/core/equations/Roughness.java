package dia.core.equations;

import dia.api.basis.KernelPixel;
import dia.core.model.Term;
import dia.core.pixels.Footprint;
import java.util.List;

/**
 * A penalty on the kernel's squared Laplacian, averaged over the frame (after Becker et al. 2012). It is scaled so that
 * a strength of 1 gives it the same trace as H on the constant terms of the zero-sum functions.
 */
final class Roughness {
    private final Layout layout;
    private final double[][] overlaps;
    private final double[][] termOverlaps;
    private final double factor;

    Roughness(Layout layout, double strength, double[][] matrix) {
        this.layout = layout;
        int functions = layout.basis().size();
        double[][] laplacians = new double[functions][];
        overlaps = new double[functions][functions];
        double data = 0;
        double penalty = 0;
        for (int q = 0; q < functions; q++) {
            laplacians[q] = laplacian(layout.basis().function(q), layout.basis().footprint());
            for (int other = 0; other <= q; other++) {
                overlaps[q][other] = Independence.dot(laplacians[q], laplacians[other]);
                overlaps[other][q] = overlaps[q][other];
            }
            data += q == 0 ? 0 : matrix[layout.start(q)][layout.start(q)];
            penalty += q == 0 ? 0 : overlaps[q][q];
        }
        factor = penalty > 0 ? strength * data / penalty : 0;
        List<Term> terms = Term.upTo(layout.kernelDegree());
        termOverlaps = new double[terms.size()][terms.size()];
        for (Term a : terms) {
            for (Term b : terms) {
                termOverlaps[a.index()][b.index()] = meanPower(a.m() + b.m()) * meanPower(a.n() + b.n());
            }
        }
    }

    /** The mean of η to a power, from −½ to ½. */
    private static double meanPower(int power) {
        return power % 2 == 1 ? 0 : Math.pow(0.5, power) / (power + 1);
    }

    /** With zeros around the footprint, so that a kernel is also drawn towards zero at its rim. */
    private static double[] laplacian(KernelBasis.Function function, Footprint footprint) {
        int side = 2 * footprint.radius() + 3;
        double[] result = new double[side * side];
        List<KernelPixel> pixels = footprint.pixels();
        for (int i = 0; i < function.taps().length; i++) {
            KernelPixel pixel = pixels.get(function.taps()[i]);
            int at = (pixel.s() + side / 2) * side + pixel.r() + side / 2;
            double value = function.values()[i];
            result[at] -= 4 * value;
            result[at - 1] += value;
            result[at + 1] += value;
            result[at - side] += value;
            result[at + side] += value;
        }
        return result;
    }

    /** Adds the penalty's matrix to a lower triangle. */
    void addTo(double[][] lower) {
        for (int q = 0; q < overlaps.length; q++) {
            for (int term = 0; term < layout.terms(q); term++) {
                double[] row = lower[layout.start(q) + term];
                for (int other = 0; other <= q; other++) {
                    for (int t = 0; t < layout.terms(other) && layout.start(other) + t < row.length; t++) {
                        row[layout.start(other) + t] += factor * overlaps[q][other] * termOverlaps[term][t];
                    }
                }
            }
        }
    }

    /** The penalty's matrix times a vector of parameters. */
    double[] times(double[] parameters) {
        double[] product = new double[parameters.length];
        for (int q = 0; q < overlaps.length; q++) {
            double[] mixed = new double[termOverlaps.length];
            for (int other = 0; other < overlaps.length; other++) {
                for (int t = 0; t < layout.terms(other); t++) {
                    mixed[t] += overlaps[q][other] * parameters[layout.start(other) + t];
                }
            }
            for (int term = 0; term < layout.terms(q); term++) {
                product[layout.start(q) + term] = factor * Independence.dot(termOverlaps[term], mixed);
            }
        }
        return product;
    }
}
