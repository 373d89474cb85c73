package dia.core.equations;

import dia.api.Grid;
import dia.api.basis.KernelPixel;
import dia.core.model.Kernel;
import dia.core.model.Term;
import dia.core.model.VaryingKernel;
import dia.core.pixels.Footprint;
import dia.core.pixels.TapModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The order of the parameters, and the map between them and a kernel's pixels. There is one block of terms for each
 * basis function, the photometric scale's first, and a last block for the background.
 */
public final class Layout implements Unknowns {
    private final KernelBasis basis;
    private final int[] degrees;
    private final int[] starts;
    private final int kernelDegree;

    public Layout(KernelBasis basis, int backgroundDegree) {
        this.basis = basis;
        degrees = new int[basis.size() + 1];
        Arrays.setAll(degrees, block -> block < basis.size() ? basis.degree(block) : backgroundDegree);
        starts = new int[degrees.length + 1];
        for (int block = 0; block < degrees.length; block++) {
            starts[block + 1] = starts[block] + Term.count(degrees[block]);
        }
        kernelDegree = Arrays.stream(degrees, 0, basis.size()).max().orElseThrow();
    }

    @Override
    public KernelBasis basis() {
        return basis;
    }

    @Override
    public int size() {
        return starts[degrees.length];
    }

    public int blocks() {
        return degrees.length;
    }

    /** The background's block. */
    public int background() {
        return degrees.length - 1;
    }

    public int degree(int block) {
        return degrees[block];
    }

    /** The index of a block's constant term. Its other terms follow, in the order of {@link Term#upTo}. */
    public int start(int block) {
        return starts[block];
    }

    int terms(int block) {
        return starts[block + 1] - starts[block];
    }

    int kernelDegree() {
        return kernelDegree;
    }

    int offsetDegree() {
        return Math.max(degrees[0], degrees[background()]);
    }

    int maxDegree() {
        return Math.max(kernelDegree, degrees[background()]);
    }

    /** One block's part of a vector of parameters. */
    public double[] block(double[] parameters, int block) {
        return Arrays.copyOfRange(parameters, starts[block], starts[block + 1]);
    }

    TapModel emptyModel() {
        return new TapModel(
                new double[Term.count(kernelDegree)][basis.footprint().size()], new double[Term.count(offsetDegree())]);
    }

    /** The model that these parameters describe, for a window whose values lack the given pedestal. */
    TapModel expand(double[] parameters, double pedestal) {
        TapModel model = emptyModel();
        for (int q = 0; q < basis.size(); q++) {
            for (int term = 0; term < terms(q); term++) {
                basis.function(q).addTo(model.kernel()[term], parameters[starts[q] + term]);
            }
        }
        for (int term = 0; term < terms(0); term++) {
            model.offset()[term] += pedestal * parameters[term];
        }
        for (int term = 0; term < terms(background()); term++) {
            model.offset()[term] += parameters[starts[background()] + term];
        }
        return model;
    }

    /** The transpose of {@link #expand}: turns a gradient by taps into one by parameters. */
    double[] collect(TapModel gradient, double pedestal) {
        double[] collected = new double[size()];
        for (int q = 0; q < basis.size(); q++) {
            for (int term = 0; term < terms(q); term++) {
                collected[starts[q] + term] = basis.function(q).dot(gradient.kernel()[term]);
            }
        }
        for (int term = 0; term < terms(0); term++) {
            collected[term] += pedestal * gradient.offset()[term];
        }
        System.arraycopy(gradient.offset(), 0, collected, starts[background()], terms(background()));
        return collected;
    }

    @Override
    public VaryingKernel kernel(double[] parameters, Grid grid) {
        Footprint footprint = basis.footprint();
        int radius = footprint.radius();
        List<KernelPixel> pixels = footprint.pixels();
        List<Kernel> coefficients = new ArrayList<>();
        for (double[] taps : expand(parameters, 0).kernel()) {
            double[][] square = new double[2 * radius + 1][2 * radius + 1];
            for (int t = 0; t < taps.length; t++) {
                square[pixels.get(t).s() + radius][pixels.get(t).r() + radius] = taps[t];
            }
            coefficients.add(Kernel.of(radius, (r, s) -> square[s + radius][r + radius]));
        }
        return VaryingKernel.of(grid, coefficients);
    }

    /** Turns coefficients of the working functions into those of the plug-in's normalised functions. */
    public double[] unmix(double[] parameters) {
        if (basis.isSparse()) {
            return parameters.clone();
        }
        double[] unmixed = parameters.clone();
        for (int q = 0; q < basis.size(); q++) {
            for (int term = 0; term < terms(q); term++) {
                double sum = 0;
                for (int j = q; j < basis.size(); j++) {
                    sum += degrees[j] == degrees[q] ? basis.mixing(j, q) * parameters[starts[j] + term] : 0;
                }
                unmixed[starts[q] + term] = sum;
            }
        }
        return unmixed;
    }
}
