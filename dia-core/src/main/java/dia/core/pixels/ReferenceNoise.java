package dia.core.pixels;

import dia.api.Image;
import dia.core.compute.Arithmetic;
import dia.core.model.Kernel;
import dia.core.model.VaryingKernel;
import dia.core.run.Execution;
import java.util.Optional;

/**
 * The reference's variance seen through the squared kernel (Bramich et al. 2013, equation 24). A blur of the reference
 * counts as part of the kernel, so the correlation that it brings is allowed for exactly.
 */
public final class ReferenceNoise {
    private final PreparedPair pair;
    private final Image variance;
    private final VaryingKernel whole;
    private final Footprint footprint;
    private final double[][] kernel;

    private ReferenceNoise(PreparedPair pair, Image variance, VaryingKernel whole, Footprint footprint) {
        this.pair = pair;
        this.variance = variance;
        this.whole = whole;
        this.footprint = footprint;
        kernel = TapModel.taps(whole, footprint);
    }

    /** Empty if the reference has no noise. */
    public static Optional<ReferenceNoise> of(PreparedPair pair, VaryingKernel kernel) {
        Kernel blur = pair.preparation().referenceBlurKernel();
        return pair.original()
                .reference()
                .variance()
                .map(variance -> new ReferenceNoise(
                        pair,
                        variance,
                        kernel.followedBy(blur),
                        pair.footprint().grown(blur.radius())));
    }

    /** The same, without the taps that hardly change the result. */
    ReferenceNoise trimmed(Execution execution) {
        return new ReferenceNoise(pair, variance, whole, SquaredKernel.core(kernel, footprint, variance, execution));
    }

    /** One thread's filter, whose window must be loaded before {@link #row}. */
    public <A> RowFilter<A> filter(Arithmetic<A> arithmetic, int rows) {
        return new RowFilter<>(
                arithmetic, pair, new Window<>(arithmetic, variance, 0, pair.original(), footprint, rows));
    }

    /** Gives the variance on the strokes that start at these columns. */
    public void row(RowFilter<?> filter, int[] columns, int y, double[] out) {
        double[][] byPower = RowFilter.alongRow(kernel, pair.grid().xi(y));
        double[][] squared = new double[2 * byPower.length - 1][footprint.size()];
        for (int m = 0; m < byPower.length; m++) {
            for (int other = 0; other < byPower.length; other++) {
                addProducts(byPower[m], byPower[other], squared[m + other]);
            }
        }
        filter.apply(squared, columns, y, out);
    }

    private static void addProducts(double[] a, double[] b, double[] sums) {
        for (int t = 0; t < sums.length; t++) {
            sums[t] += a[t] * b[t];
        }
    }
}
