package dia.core.equations;

import dia.api.Image;
import dia.api.PixelSet;
import dia.api.basis.BasisSet;
import dia.api.noise.NoiseModel;
import dia.core.compute.Processor;
import dia.core.compute.Strokes;
import dia.core.model.ImagePair;
import dia.core.model.Kernel;
import dia.core.model.Preparation;
import dia.core.model.Term;
import dia.core.pixels.Footprint;
import dia.core.pixels.PreparedPair;
import dia.core.pixels.RowFilter;
import dia.core.run.Execution;
import dia.core.selection.Stars;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Reduces a pair's stars to {@link Patch}es, on which many models can be tried without going back to the pixels. */
public final class Patches {
    /**
     * One pixel under a prediction.
     *
     * @param model the predicted target
     * @param residual the target less that
     * @param ownVariance the target's variance at the model's value
     * @param referenceVariance what the reference adds to it
     */
    public record Pixel(double model, double residual, double ownVariance, double referenceVariance) {}

    /** A prediction around one star, and what it leaves. */
    public record Stamp(Image model, Image residual) {}

    private final PreparedPair pair;
    private final Layout layout;
    private final PixelSet usable;

    /** The radius for which those pixels are usable. */
    private final int clear;

    /** The usable pixels are those of the square that holds the basis, so that any other of its radius has the same. */
    public Patches(ImagePair frames, Preparation preparation, BasisSet basis, NoiseModel noise, Execution execution) {
        layout = constant(basis);
        pair = new PreparedPair(frames, preparation, layout.basis().footprint(), noise, execution);
        clear = pair.footprint().radius();
        usable = usable(pair, execution);
    }

    private Patches(Patches same, Layout layout, Execution execution) {
        this.layout = layout;
        pair = same.pair.withFootprint(layout.basis().footprint());
        clear = Math.max(same.clear, pair.footprint().radius());
        usable = clear == same.clear ? same.usable : usable(pair, execution);
    }

    private static PixelSet usable(PreparedPair pair, Execution execution) {
        return pair.withFootprint(Footprint.square(pair.footprint().radius()))
                .coverage()
                .ordinary(execution);
    }

    private static Layout constant(BasisSet basis) {
        return new Layout(
                new KernelBasis(
                        basis.toString(),
                        basis.functions(),
                        new int[basis.functions().size()]),
                0);
    }

    /** The same frames, for another basis. It has the same usable pixels, unless it is larger than any before it. */
    public Patches withBasis(BasisSet basis, Execution execution) {
        return new Patches(this, constant(basis), execution);
    }

    /** How many functions the basis has. */
    public int functions() {
        return layout.basis().size();
    }

    public int radius() {
        return pair.footprint().radius();
    }

    /** The pixels that can be fitted. */
    public PixelSet usable() {
        return usable;
    }

    PreparedPair pair() {
        return pair;
    }

    KernelBasis basis() {
        return layout.basis();
    }

    /**
     * A patch for each centre. Where discs overlap, the earlier one has the pixels.
     *
     * @param weighing gives the variance by which a pixel is weighted, from its own value
     */
    public List<Patch> measure(List<Stars.Centre> centres, int radius, NoiseModel weighing, Execution execution) {
        BitSet taken = new BitSet();
        List<BitSet> owned = new ArrayList<>();
        for (Stars.Centre centre : centres) {
            owned.add(claim(centre, radius, taken));
        }
        int[] order = IntStream.range(0, layout.blocks()).toArray();
        Patch[] patches = new Patch[centres.size()];
        execution.forEach(
                patches.length,
                () -> new Panel<>(Processor.best().floats(), Float.BYTES, pair, layout, order, 2 * radius + 1),
                (panel, i) -> patches[i] = measure(panel, centres.get(i), radius, owned.get(i), weighing));
        return List.of(patches);
    }

    /** The free and usable pixels of a disc, by their place in the square around it. */
    private BitSet claim(Stars.Centre centre, int radius, BitSet taken) {
        BitSet own = new BitSet();
        for (int s = -radius; s <= radius; s++) {
            int reach = Stars.Centre.reach(radius, s);
            for (int r = -reach; r <= reach; r++) {
                int pixel = (centre.y() + s) * pair.grid().width() + centre.x() + r;
                if (usable.contains(centre.x() + r, centre.y() + s) && !taken.get(pixel)) {
                    taken.set(pixel);
                    own.set((s + radius) * (2 * radius + 1) + r + radius);
                }
            }
        }
        return own;
    }

    private Patch measure(Panel<float[]> panel, Stars.Centre centre, int radius, BitSet own, NoiseModel weighing) {
        int side = 2 * radius + 1;
        int left = centre.x() - radius;
        int top = centre.y() - radius;
        int[] covered = new int[Strokes.covering(side) + 1];
        Arrays.setAll(
                covered,
                k -> Math.min(
                        Math.max(0, left) + k * Strokes.LENGTH, pair.grid().width() - 1));
        panel.window().load(y -> covered, top, top + side);
        double[][] products = new double[Panel.padded(layout.blocks())][Panel.padded(layout.blocks())];
        double[] withTarget = new double[layout.blocks() + 1];
        double[] target = new double[panel.capacity() * Strokes.LENGTH];
        float[] roots = new float[Strokes.LENGTH];
        double level = Double.NaN;
        double noise = 0;
        int at = 0;
        for (int first = own.nextSetBit(0); first >= 0; ) {
            int x = left + first % side;
            int y = top + first / side;
            int lanes = Math.min(Strokes.LENGTH, side - first % side);
            level = Double.isNaN(level) ? pair.target().get(x, y) : level;
            for (int lane = 0; lane < Strokes.LENGTH; lane++, at++) {
                double value =
                        lane < lanes && own.get(first + lane) ? pair.target().get(x + lane, y) : Double.NaN;
                double variance = Double.isNaN(value) ? 0 : weighing.variance(x + lane, y, value);
                roots[lane] = variance > 0 ? (float) (1 / Math.sqrt(variance)) : 0;
                target[at] = variance > 0 ? (value - level) * roots[lane] : 0;
                noise += variance > 0 ? pair.referenceVariance(x + lane, y) / variance : 0;
                withTarget[layout.blocks()] += target[at] * target[at];
            }
            panel.add(x, y, roots, 0);
            first = own.nextSetBit(first + lanes);
            if (panel.isFull() || first < 0) {
                panel.fill();
                panel.addProducts(products);
                panel.addProjections(target, withTarget);
                panel.clear();
                at = 0;
            }
        }
        return withoutBackground(centre, own.cardinality(), products, withTarget, level, noise);
    }

    /** Solves for the patch's constant. The last of {@code withTarget} is the target's product with itself. */
    private Patch withoutBackground(
            Stars.Centre centre, int pixels, double[][] products, double[] withTarget, double level, double noise) {
        int one = layout.background();
        double weight = products[one][one];
        double[] means = new double[one + 1];
        Arrays.setAll(means, a -> weight > 0 ? (a == 0 ? withTarget[one] : products[one][a - 1]) / weight : 0);
        double[] sums = new double[Patch.index(one + 1, 0)];
        for (int a = 0; a <= one; a++) {
            for (int b = 0; b <= a; b++) {
                double sum = b > 0 ? products[a - 1][b - 1] : withTarget[a == 0 ? one + 1 : a - 1];
                sums[Patch.index(a, b)] = sum - weight * means[a] * means[b];
            }
        }
        means[0] += level;
        return new Patch(centre, pixels, sums, means, noise);
    }

    /** The usable pixels within a few rows and columns of a patch's centre. */
    public List<Pixel> core(Patch.Prediction prediction, int reach) {
        Kernel kernel = kernel(prediction);
        Kernel whole = kernel.followedBy(pair.preparation().referenceBlurKernel());
        Stars.Centre centre = prediction.patch().centre();
        double[][] reference =
                around(centre, reach + kernel.radius(), (x, y) -> pair.reference(x, y) - pair.pedestal());
        double[][] variance = around(centre, reach + whole.radius(), pair::referenceVariance);
        double[][] weights = around(new Stars.Centre(0, 0), kernel.radius(), kernel::get);
        double[][] squares =
                around(new Stars.Centre(0, 0), whole.radius(), (r, s) -> whole.get(r, s) * whole.get(r, s));
        List<Pixel> pixels = new ArrayList<>();
        for (int s = 0; s <= 2 * reach; s++) {
            for (int r = 0; r <= 2 * reach; r++) {
                int x = centre.x() + r - reach;
                int y = centre.y() + s - reach;
                if (usable.contains(x, y)) {
                    double model = prediction.background() + apply(weights, reference, r, s);
                    pixels.add(new Pixel(
                            model,
                            pair.target().get(x, y) - model,
                            pair.targetVariance(x, y, model),
                            apply(squares, variance, r, s)));
                }
            }
        }
        return pixels;
    }

    /** The model on the square around a patch's centre, and the target less that. Both are NaN where a pixel is not usable. */
    public Stamp stamp(Patch.Prediction prediction, int reach) {
        Kernel kernel = kernel(prediction);
        Stars.Centre centre = prediction.patch().centre();
        double[][] reference =
                around(centre, reach + kernel.radius(), (x, y) -> pair.reference(x, y) - pair.pedestal());
        int side = 2 * reach + 1;
        double[][] model = new double[side][side];
        double[][] residual = new double[side][side];
        double[] shifted = new double[side];
        for (int row = 0; row < side; row++) {
            for (int s = 0; s <= 2 * kernel.radius(); s++) {
                for (int r = 0; r <= 2 * kernel.radius(); r++) {
                    System.arraycopy(reference[row + s], r, shifted, 0, side);
                    RowFilter.addScaled(shifted, kernel.get(r - kernel.radius(), s - kernel.radius()), model[row]);
                }
            }
            for (int column = 0, y = centre.y() + row - reach; column < side; column++) {
                int x = centre.x() + column - reach;
                model[row][column] += usable.contains(x, y) ? prediction.background() : Double.NaN;
                residual[row][column] =
                        usable.contains(x, y) ? pair.target().get(x, y) - model[row][column] : Double.NaN;
            }
        }
        return new Stamp(Image.copyOf(model), Image.copyOf(residual));
    }

    private Kernel kernel(Patch.Prediction prediction) {
        return layout.kernel(Arrays.copyOf(prediction.coefficients(), layout.size()), pair.grid())
                .coefficient(Term.CONSTANT);
    }

    private static double[][] around(Stars.Centre centre, int reach, Image.PixelFunction image) {
        double[][] square = new double[2 * reach + 1][2 * reach + 1];
        for (int s = 0; s < square.length; s++) {
            for (int r = 0; r < square.length; r++) {
                double value = image.at(centre.x() + r - reach, centre.y() + s - reach);
                square[s][r] = Double.isFinite(value) ? value : 0;
            }
        }
        return square;
    }

    private static double apply(double[][] weights, double[][] image, int left, int top) {
        double sum = 0;
        for (int s = 0; s < weights.length; s++) {
            for (int r = 0; r < weights.length; r++) {
                sum += weights[s][r] * image[top + s][left + r];
            }
        }
        return sum;
    }
}
