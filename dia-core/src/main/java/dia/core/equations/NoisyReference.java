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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What the reference's noise does to one pass of a fit: errors in variables (Fuller 1987, Measurement Error Models).
 *
 * <p>The noise adds its own products N to H, which pulls the kernel towards a smoother and fainter one. Adding N α to
 * the gradient undoes that (the corrected score of Nakamura 1990, Biometrika 77, 127), and each step leaves a higher power of
 * the bias. The kernel is smoothed first, so that its finest detail, of which stars say nothing, keeps the damping.
 * A small basis passes some of that damping on to the kernel's sum, so the scale is then {@link #undamping freed} of it. */
public final class NoisyReference {
    /**
     * In pixels. It cuts the correction to a half at the Nyquist frequency, where a resampled frame has less noise than its
     * variance says. In the benchmark of pairs, twice as much left more of the stars.
     */
    private static final double SMOOTHING = 0.5;

    /** So many corrections are made. More would only undamp what the data leave open. */
    public static final int STEPS = 2;

    /** With so many terms of the series, simulated faint fields keep a bias of under a third of the scale's error. */
    private static final int UNDAMPING_STEPS = 24;

    /** The series' terms may grow by this factor, as a variance is known to about a tenth. Resampled noise gives 4 to 8. */
    private static final double WHITE = 1.1;

    private final PreparedPair pair;
    private final int degree;
    private final double scale;
    private final double independent;

    /** For each term, the sum of the reference's variance times a pixel's weight. */
    private final double[] moments;

    private double weights;
    private double flatVariance;

    /**
     * @param degree the highest of the kernel's polynomials
     * @param scale the last pass's photometric scale
     */
    NoisyReference(LeastSquares problem, LeastSquares.Start start, int degree, double scale) {
        pair = problem.pair();
        this.degree = degree;
        this.scale = scale;
        moments = new double[Term.count(2 * degree)];
        for (int y = 0; y < pair.grid().height(); y++) {
            addRow(y, problem.sample().strokes(y), start.weights().roots()[y]);
        }
        // Frames that share their noise scatter less than it predicts, and are biased as much less.
        independent = Math.min(1, start.chiSquared() / start.weights().kept());
        Arrays.setAll(moments, term -> independent * moments[term]);
    }

    private void addRow(int y, int[] columns, float[] roots) {
        double[] byPower = new double[2 * degree + 1];
        for (int i = 0; i < roots.length; i++) {
            if (roots[i] > 0) {
                int x = columns[i / Strokes.LENGTH] + i % Strokes.LENGTH;
                double weight = (double) roots[i] * roots[i];
                double share = weight * pair.referenceVariance(x, y);
                double own = weight * pair.targetVariance(x, y, pair.target().get(x, y)) / pair.targetSmoothing();
                weights += weight;
                flatVariance += weight * (own + scale * scale * share);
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

    /** The share of the reference's noise that the target does not have too. */
    double independentShare() {
        return independent;
    }

    /** N α, for the smoothed kernel. */
    double[] correction(Layout layout, double[] parameters) {
        return correction(pair, layout, parameters, moments);
    }

    /**
     * How the answer would move if nothing were damped: the Neumann series of (H − N)⁻¹. It is zero if that diverges, which
     * shows that the noise is not white, so that N is not known in the kernel's finest detail.
     *
     * @param solved the answer
     * @param correction the one that it was found with
     */
    double[] undamping(Layout layout, double[] solved, double[] correction, Inverse inverse) {
        Kernel correlation = correlation(pair, 0);
        double[] pull = times(pair, layout, solved, moments, correlation);
        RowFilter.addScaled(correction, -1, pull);
        List<double[]> terms = new ArrayList<>();
        double size = 0;
        double growth = 0;
        for (int step = 0; step < UNDAMPING_STEPS; step++) {
            double[] term = inverse.times(pull);
            terms.add(term);
            double next = Math.sqrt(Independence.dot(term, pull));
            growth = size > 0 ? next / size : 0;
            size = next;
            if (growth > WHITE) {
                return new double[solved.length];
            }
            pull = times(pair, layout, term, moments, correlation);
        }
        double[] sum = new double[solved.length];
        for (int step = 0; step < terms.size(); step++) {
            RowFilter.addScaled(terms.get(step), Math.pow(Math.max(1, growth), -1 - step), sum);
        }
        return sum;
    }

    static double[] correction(PreparedPair pair, Layout layout, double[] parameters, double[] moments) {
        return times(pair, layout, parameters, moments, smoothing(pair));
    }

    /** What a kernel is smoothed with for the {@link #correction}. */
    static Kernel smoothing(PreparedPair pair) {
        return correlation(pair, SMOOTHING);
    }

    /** The blur correlates the noise once in each of two basis images. */
    private static Kernel correlation(PreparedPair pair, double smoothing) {
        double width = Math.sqrt(2 * Math.pow(pair.preparation().referenceBlur(), 2) + smoothing * smoothing);
        return Preparation.none()
                .withReferenceBlur(Math.min(width, Preparation.MAX_BLUR))
                .referenceBlurKernel();
    }

    private static double[] times(
            PreparedPair pair, Layout layout, double[] parameters, double[] moments, Kernel smoothing) {
        VaryingKernel kernel = layout.kernel(parameters, pair.grid());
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
