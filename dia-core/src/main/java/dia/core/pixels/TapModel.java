package dia.core.pixels;

import dia.api.basis.KernelPixel;
import dia.core.model.Polynomial;
import dia.core.model.Term;
import dia.core.model.VaryingKernel;
import java.util.Arrays;
import java.util.List;

/**
 * A model in the form that rows are computed from: M = (window ⊗ K) + offset. Terms are in the order of {@link
 * Term#upTo}.
 *
 * @param kernel for each term, the weight of each tap
 * @param offset for each term, the background plus the window's pedestal times the scale
 */
public record TapModel(double[][] kernel, double[] offset) {
    /** A solution's kernel and background, for a window whose values lack the given pedestal. */
    public static TapModel of(VaryingKernel kernel, Polynomial background, Footprint footprint, double pedestal) {
        double[][] taps = taps(kernel, footprint);
        double[] offset = new double[Term.count(Math.max(kernel.degree(), background.degree()))];
        for (Term term : background.terms()) {
            offset[term.index()] = background.coefficient(term);
        }
        for (int term = 0; term < taps.length; term++) {
            offset[term] += pedestal * Arrays.stream(taps[term]).sum();
        }
        return new TapModel(taps, offset);
    }

    static double[][] taps(VaryingKernel kernel, Footprint footprint) {
        List<KernelPixel> pixels = footprint.pixels();
        double[][] taps = new double[kernel.terms().size()][pixels.size()];
        for (Term term : kernel.terms()) {
            for (int t = 0; t < pixels.size(); t++) {
                taps[term.index()][t] = kernel.coefficient(term)
                        .get(pixels.get(t).r(), pixels.get(t).s());
            }
        }
        return taps;
    }
}
