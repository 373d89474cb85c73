package dia.core.pixels;

import dia.api.Image;
import dia.core.compute.Arithmetic;
import dia.core.model.Kernel;
import dia.core.model.KernelField;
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
    private final KernelField whole;
    private final Footprint footprint;

    private ReferenceNoise(PreparedPair pair, Image variance, KernelField whole, Footprint footprint) {
        this.pair = pair;
        this.variance = variance;
        this.whole = whole;
        this.footprint = footprint;
    }

    /** Empty if the reference has no noise. */
    public static Optional<ReferenceNoise> of(PreparedPair pair, KernelField kernel) {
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
        return new ReferenceNoise(pair, variance, whole, SquaredKernel.core(whole, footprint, variance, execution));
    }

    /** One thread's means to give the variance, with a window of so many rows. */
    public <A> Convolution convolution(Arithmetic<A> arithmetic, int rows) {
        Window<A> window = new Window<>(arithmetic, variance, 0, pair.original(), footprint, rows);
        if (whole instanceof VaryingKernel polynomial) {
            double[][] kernel = TapModel.taps(polynomial, footprint);
            RowFilter<A> filter = new RowFilter<>(arithmetic, pair, window);
            return new Convolution(window, (columns, y, out) -> row(filter, kernel, columns, y, out));
        }
        SquaredSplines squared = new SquaredSplines(whole, footprint);
        StrandFilter<A> filter = new StrandFilter<>(arithmetic, pair, window);
        return new Convolution(window, (columns, y, out) -> squared.row(filter, columns, y, out));
    }

    private void row(RowFilter<?> filter, double[][] kernel, int[] columns, int y, double[] out) {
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
