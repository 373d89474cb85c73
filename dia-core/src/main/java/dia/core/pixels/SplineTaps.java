package dia.core.pixels;

import dia.api.basis.KernelPixel;
import dia.core.compute.Strokes;
import dia.core.model.KernelField;
import dia.core.model.Polynomial;
import dia.core.model.SpatialFunction;
import dia.core.model.SplineKernel;
import dia.core.model.Term;
import dia.core.model.VaryingKernel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A model with splines, in the form that rows are computed from. Immutable. */
public final class SplineTaps {
    /**
     * All that varies in one way.
     *
     * @param taps for each function across the frame, the weight of each tap if there is a kernel, and last a constant
     */
    record Layer(SpatialBasis basis, List<Strand> strands, double[][] taps) {}

    private final List<Layer> layers = new ArrayList<>();

    /** A kernel alone. The constants are the pedestal, which the window's values lack, times the scale. */
    SplineTaps(KernelField kernel, Footprint footprint, double pedestal) {
        List<KernelPixel> pixels = footprint.pixels();
        Map<SpatialBasis, double[][]> byBasis = new LinkedHashMap<>();
        for (SplineKernel.Component one : components(kernel)) {
            double[] taps = new double[pixels.size() + 1];
            for (int t = 0; t < pixels.size(); t++) {
                taps[t] = one.pixels().get(pixels.get(t).r(), pixels.get(t).s());
                taps[pixels.size()] += pedestal * taps[t];
            }
            double[] coefficients = SpatialBasis.coefficients(one.coefficient());
            double[][] sums = byBasis.computeIfAbsent(
                    SpatialBasis.of(one.coefficient()), basis -> new double[basis.size()][taps.length]);
            for (int i = 0; i < sums.length; i++) {
                RowFilter.addScaled(taps, coefficients[i], sums[i]);
            }
        }
        byBasis.forEach((basis, taps) -> layers.add(new Layer(basis, basis.strands(), taps)));
    }

    /** A kernel and a background, for a window whose values lack the given pedestal. */
    public SplineTaps(KernelField kernel, SpatialFunction background, Footprint footprint, double pedestal) {
        this(kernel, footprint, pedestal);
        SpatialBasis basis = SpatialBasis.of(background);
        double[][] constants = Arrays.stream(SpatialBasis.coefficients(background))
                .mapToObj(value -> new double[] {value})
                .toArray(double[][]::new);
        layers.add(new Layer(basis, basis.strands(), constants));
    }

    private static List<SplineKernel.Component> components(KernelField field) {
        if (!(field instanceof VaryingKernel kernel)) {
            return ((SplineKernel) field).components();
        }
        List<SplineKernel.Component> components = new ArrayList<>();
        for (Term term : kernel.terms()) {
            double[] alone = new double[kernel.terms().size()];
            alone[term.index()] = 1;
            components.add(new SplineKernel.Component(kernel.coefficient(term), Polynomial.of(kernel.grid(), alone)));
        }
        return components;
    }

    List<Layer> layers() {
        return layers;
    }

    /** Gives the model on the strokes that start at these columns of a loaded row. */
    public void row(StrandFilter<?> filter, int[] columns, int y, double[] out) {
        Arrays.fill(out, 0, columns.length * Strokes.LENGTH, 0);
        for (Layer layer : layers) {
            filter.add(layer.strands, layer.basis.alongRow(layer.taps, y), columns, y, out);
        }
    }
}
