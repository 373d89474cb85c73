package dia.core.equations;

import dia.api.basis.KernelPixel;
import dia.core.compute.Strokes;
import dia.core.model.Kernel;
import dia.core.model.Preparation;
import dia.core.model.Term;
import dia.core.model.VaryingKernel;
import dia.core.pixels.PreparedPair;
import dia.core.pixels.RowFilter;
import dia.core.pixels.TapModel;
import java.util.Arrays;
import java.util.List;

/**
 * What the reference's noise does to one pass of a fit: errors in variables (Fuller 1987, Measurement Error Models).
 *
 * <p>The noise adds its own products N to H, which pulls the kernel towards a smoother and fainter one. Adding N α to
 * the gradient undoes that (the corrected score of Nakamura 1990, Biometrika 77, 127), and each step leaves a higher power of
 * the bias. The kernel is smoothed first, so that its finest detail, of which stars say nothing, keeps the damping.
 */
public final class NoisyReference {
    /**
     * In pixels. It cuts the correction to a half at the Nyquist frequency, where a resampled frame has less noise than its
     * variance says. In the benchmark of pairs, twice as much left more of the stars.
     */
    private static final double SMOOTHING = 0.5;

    /** So many corrections are made. More would only undamp what the data leave open. */
    public static final int STEPS = 2;

    private final PreparedPair pair;
    private final Layout layout;
    private final double[] parameters;

    /** For each term, the sum of the reference's variance times a pixel's weight. */
    private final double[] moments;

    private double weights;
    private double flatVariance;

    NoisyReference(PreparedPair pair, Layout layout, Sample sample, LeastSquares.Start start, double[] parameters) {
        this.pair = pair;
        this.layout = layout;
        this.parameters = parameters;
        moments = new double[Term.count(2 * layout.kernelDegree())];
        for (int y = 0; y < pair.grid().height(); y++) {
            addRow(y, sample.strokes(y), start.weights().roots()[y]);
        }
        // Frames that share their noise scatter less than it predicts, and are biased as much less.
        double independent = Math.min(1, start.chiSquared() / start.weights().kept());
        Arrays.setAll(moments, term -> independent * moments[term]);
    }

    private void addRow(int y, int[] columns, float[] roots) {
        double[] byPower = new double[2 * layout.kernelDegree() + 1];
        for (int i = 0; i < roots.length; i++) {
            if (roots[i] > 0) {
                int x = columns[i / Strokes.LENGTH] + i % Strokes.LENGTH;
                double weight = (double) roots[i] * roots[i];
                double share = weight * pair.referenceVariance(x, y);
                double own = weight * pair.targetVariance(x, y, pair.target().get(x, y)) / pair.targetSmoothing();
                weights += weight;
                flatVariance += weight * (own + parameters[0] * parameters[0] * share);
                double eta = pair.grid().eta(x);
                for (int m = 0; m < byPower.length; m++, share *= eta) {
                    byPower[m] += share;
                }
            }
        }
        for (Term term : Term.upTo(byPower.length - 1)) {
            moments[term.index()] += byPower[term.m()] * term.at(1, pair.grid().xi(y));
        }
    }

    /** N α, for the smoothed kernel. */
    public double[] correction() {
        return correction(pair, layout, parameters, moments);
    }

    static double[] correction(PreparedPair pair, Layout layout, double[] parameters, double[] moments) {
        VaryingKernel kernel = layout.kernel(parameters, pair.grid());
        // The blur correlates the noise once in each of two basis images.
        double width = Math.sqrt(2 * Math.pow(pair.preparation().referenceBlur(), 2) + SMOOTHING * SMOOTHING);
        Kernel smoothing = Preparation.none()
                .withReferenceBlur(Math.min(width, Preparation.MAX_BLUR))
                .referenceBlurKernel();
        List<KernelPixel> pixels = pair.footprint().pixels();
        TapModel gradient = layout.emptyModel();
        for (Term term : kernel.terms()) {
            Kernel smooth = kernel.coefficient(term).followedBy(smoothing);
            double[] taps = new double[pixels.size()];
            Arrays.setAll(taps, t -> smooth.get(pixels.get(t).r(), pixels.get(t).s()));
            for (Term other : kernel.terms()) {
                RowFilter.addScaled(taps, moments[term.times(other).index()], gradient.kernel()[other.index()]);
            }
        }
        return layout.collect(gradient, 0);
    }

    /**
     * The true variance of the scale and the background over the formal one. They are sums over many pixels, and a kernel or
     * a blur, which cuts the noise of one pixel, takes nothing off that of a sum.
     */
    public double varianceInflation() {
        return flatVariance / weights;
    }
}
