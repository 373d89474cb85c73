package dia.core.pixels;

import dia.api.Grid;
import dia.api.Image;
import dia.api.basis.KernelPixel;
import dia.core.compute.Arithmetic;
import dia.core.model.Kernel;
import dia.core.model.KernelField;
import dia.core.run.Execution;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the taps that a variance needs. A kernel's square is so narrow that over half of them add next to nothing. */
final class SquaredKernel {
    /** The share of the square's sum that may be left out. */
    private static final double NEGLIGIBLE = 1e-4;

    /** The same share of the greatest variance must also be under this share of the least. */
    private static final double HARMLESS = 0.01;

    private static final int LATTICE = 9;
    private static final int BAND = 64;

    private SquaredKernel() {}

    static Footprint core(KernelField kernel, Footprint footprint, Image variance, Execution execution) {
        double[] shares = greatestShares(kernel, footprint.pixels());
        List<Integer> weakestFirst = IntStream.range(0, shares.length)
                .boxed()
                .sorted(Comparator.comparingDouble(tap -> shares[tap]))
                .toList();
        double allowed = Math.min(NEGLIGIBLE, HARMLESS / range(variance, execution));
        int dropped = 0;
        while (dropped < shares.length - 1 && shares[weakestFirst.get(dropped)] <= allowed) {
            allowed -= shares[weakestFirst.get(dropped++)];
        }
        List<KernelPixel> pixels = footprint.pixels();
        return new Footprint(
                weakestFirst.stream().skip(dropped).map(pixels::get).toList(), 0);
    }

    /** Each tap's share of the square's sum, where in the frame that is greatest. */
    private static double[] greatestShares(KernelField kernel, List<KernelPixel> pixels) {
        Grid grid = kernel.grid();
        double[] shares = new double[pixels.size()];
        for (int node = 0; node < LATTICE * LATTICE; node++) {
            Kernel local = kernel.at(
                    node % LATTICE / (LATTICE - 1.0) * grid.width() - 0.5,
                    Math.floorDiv(node, LATTICE) / (LATTICE - 1.0) * grid.height() - 0.5);
            double[] taps = new double[shares.length];
            Arrays.setAll(taps, t -> local.get(pixels.get(t).r(), pixels.get(t).s()));
            raiseToShares(taps, shares);
        }
        return shares;
    }

    private static void raiseToShares(double[] taps, double[] shares) {
        double sum = 0;
        for (double tap : taps) {
            sum += tap * tap;
        }
        for (int t = 0; t < taps.length; t++) {
            shares[t] = Math.max(shares[t], taps[t] * taps[t] / sum);
        }
    }

    /** The greatest variance over the least, of those that are positive and usable. */
    private static double range(Image variance, Execution execution) {
        Grid grid = variance.grid();
        double[] least = new double[(grid.height() + BAND - 1) / BAND];
        double[] greatest = new double[least.length];
        execution.forEach(least.length, () -> new float[grid.width()], (row, band) -> {
            float[] extremes = {Float.MAX_VALUE, 0};
            for (int y = band * BAND; y < Math.min(grid.height(), (band + 1) * BAND); y++) {
                variance.readRow(0, y, row.length, row, 0);
                widen(extremes, row);
            }
            least[band] = extremes[0];
            greatest[band] = extremes[1];
        });
        return Arrays.stream(greatest).max().orElseThrow()
                / Arrays.stream(least).min().orElseThrow();
    }

    private static void widen(float[] extremes, float[] row) {
        float least = extremes[0];
        float greatest = extremes[1];
        for (float value : row) {
            if (value < least && value > 0) {
                least = value;
            }
            if (value > greatest && value < Arithmetic.HUGE) {
                greatest = value;
            }
        }
        extremes[0] = least;
        extremes[1] = greatest;
    }
}
