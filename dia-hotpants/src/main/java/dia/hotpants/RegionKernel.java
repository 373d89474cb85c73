package dia.hotpants;

import dia.api.Image;
import dia.api.basis.KernelPixel;
import dia.api.io.Frame;
import dia.core.Difference;
import dia.core.Fit;
import dia.core.model.ImagePair;
import dia.core.model.Kernel;
import dia.core.model.Polynomial;
import dia.core.model.Solution;
import dia.core.model.Term;
import dia.core.model.VaryingKernel;
import dia.core.run.Execution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One region's kernel and background: its column of the kernel table, applied to any box by dia's convolution. */
final class RegionKernel {
    private final Model model;
    private final Box span;
    private final Side convolved;
    private final double[] column;
    private final List<KernelPixel> footprint = new ArrayList<>();

    RegionKernel(Model model, Box span, Side convolved, double[] column) {
        this.model = model;
        this.span = span;
        this.convolved = convolved;
        this.column = column.clone();
        for (int s = -model.radius(); s <= model.radius(); s++) {
            for (int r = -model.radius(); r <= model.radius(); r++) {
                footprint.add(new KernelPixel(r, s));
            }
        }
    }

    /** From a fit on the span's grid, whose degrees may be below the model's. */
    static RegionKernel of(Fit fit, Model model, Box span, Side convolved) {
        List<Fit.Parameter> parameters = fit.parameters();
        double[] coefficients = fit.coefficients();
        List<Integer> functions = model.basis().independent();
        Substitution toTable = Substitution.from(span, span).inverse();
        double[] column = new double[model.rows()];
        int end = 0;
        while (end < coefficients.length) {
            int start = end;
            int function = parameters.get(start).function();
            while (end < coefficients.length && parameters.get(end).function() == function) {
                end++;
            }
            double[] terms = toTable.apply(Arrays.copyOfRange(coefficients, start, end));
            List<Integer> rows = function == Fit.Parameter.BACKGROUND
                    ? model.backgroundRows()
                    : model.rowsOf(functions.get(function));
            for (int term = 0; term < terms.length; term++) {
                column[rows.get(term)] = terms[term];
            }
        }
        return new RegionKernel(model, span, convolved, column);
    }

    Side convolved() {
        return convolved;
    }

    double[] column() {
        return column.clone();
    }

    /** The kernel's sum, which is the same everywhere. */
    double sum() {
        return column[1];
    }

    int radius() {
        return model.radius();
    }

    private double[] terms(List<Integer> rows, Box box) {
        return Substitution.from(span, box)
                .apply(rows.stream().mapToDouble(row -> column[row]).toArray());
    }

    private VaryingKernel on(Box box) {
        double[][] weights = new double[Term.count(model.shapeDegree())][footprint.size()];
        for (int function = 0; function < model.basis().size(); function++) {
            double[] terms = terms(model.rowsOf(function), box);
            for (int term = 0; term < terms.length; term++) {
                model.basis().addTo(weights[term], terms[term], function);
            }
        }
        int radius = radius();
        return VaryingKernel.of(
                box.grid(),
                Arrays.stream(weights)
                        .map(term -> Kernel.of(radius, (r, s) -> term[(s + radius) * (2 * radius + 1) + r + radius]))
                        .toList());
    }

    /**
     * The convolved frame plus the background.
     *
     * @param image the pixels of a box
     * @param variance theirs, through the squared kernel; 0 if the source had none
     */
    record Matched(Image image, Image variance) {}

    /** Each method takes its source on the box grown by the kernel's radius, and gives the box. */
    Matched match(Frame source, Box box) {
        return apply(source, on(box), Polynomial.of(box.grid(), terms(model.backgroundRows(), box)));
    }

    /** With no background. */
    Image convolve(Image source, Box box) {
        return apply(Frame.of("a map", source), on(box), Polynomial.of(box.grid(), 0))
                .image();
    }

    /** The mean of the source, weighted by the absolute kernel of the box's centre. */
    Image weigh(Image source, Box box) {
        Kernel central = on(box).coefficient(Term.CONSTANT);
        double total =
                Kernel.of(radius(), (r, s) -> Math.abs(central.get(r, s))).sum();
        Kernel weights = Kernel.of(radius(), (r, s) -> Math.abs(central.get(r, s)) / total);
        return apply(
                        Frame.of("a map", source),
                        VaryingKernel.of(box.grid(), List.of(weights)),
                        Polynomial.of(box.grid(), 0))
                .image();
    }

    /** The difference from an empty target is the model, with the other sign. */
    private Matched apply(Frame source, VaryingKernel kernel, Polynomial background) {
        Frame empty = Frame.of(
                "a box", Image.wrap(kernel.grid(), new float[kernel.grid().pixels()]));
        Difference difference = Difference.of(
                ImagePair.offset(source, empty, radius(), radius()),
                Solution.of(kernel, footprint, Polynomial.of(kernel.grid(), sum()), background),
                (x, y, expected) -> 0,
                Execution.sequential());
        float[] pixels = difference.image().toFloatArray();
        for (int i = 0; i < pixels.length; i++) {
            pixels[i] = -pixels[i];
        }
        return new Matched(Image.wrap(kernel.grid(), pixels), difference.variance());
    }
}
