package dia.core.pixels;

import dia.api.Image;
import dia.core.compute.Arithmetic;
import dia.core.model.ImagePair;
import dia.core.model.Kernel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/**
 * How wrong a model may be near the reference's saturated stars. Each saturated run is filled with the profile that its two flanks
 * lie on (Moffat 1969, A&amp;A 3, 455). What that differs by from the pixels, whether a flat top or a bleed, is spread by the
 * kernel's absolute weights. Immutable.
 */
final class LostLight {
    /** Between turbulence's 4.8 (Trujillo et al. 2001, MNRAS 328, 977) and the 3 of a telescope's wings. */
    private static final double BETA = 4;

    /** @param error the mean for a pixel of the run */
    private record Run(int from, int to, double error) {}

    private final ImagePair pair;
    private final double sky;
    private final int radius;
    private final List<List<Run>> runs = new ArrayList<>();

    /** For each row of the kernel, the sum of its first so many absolute weights. */
    private final double[][] sums;

    /** @param saturated gives the first and the end column of each run in a row of the reference */
    LostLight(ImagePair pair, IntFunction<List<int[]>> saturated, double sky, Kernel kernel) {
        this.pair = pair;
        this.sky = sky;
        radius = kernel.radius();
        sums = new double[2 * radius + 1][2 * radius + 2];
        for (int s = 0; s < sums.length; s++) {
            for (int r = 0; r < sums.length; r++) {
                sums[s][r + 1] = sums[s][r] + Math.abs(kernel.get(r - radius, s - radius));
            }
        }
        for (int y = 0; y < pair.reference().pixels().height(); y++) {
            List<Run> row = new ArrayList<>();
            for (int[] run : saturated.apply(y)) {
                row.add(new Run(run[0], run[1], error(run[0], run[1], y)));
            }
            runs.add(row);
        }
    }

    private double light(int x, int y) {
        Image pixels = pair.reference().pixels();
        return pixels.grid().contains(x, y) ? pixels.get(x, y) - sky : Double.NaN;
    }

    /** The mean of the two flanks, this many pixels beyond the run; either one if the other is missing. */
    private double flank(int from, int to, int y, int beyond) {
        double left = light(from - beyond, y);
        double right = light(to - 1 + beyond, y);
        return Double.isNaN(left) ? right : Double.isNaN(right) ? left : (left + right) / 2;
    }

    /** The profile's power of −1/β is linear in the squared distance. Flanks that no profile joins leave the error unbounded. */
    private double error(int from, int to, int y) {
        double inner = flank(from, to, y, 1);
        double outer = flank(from, to, y, 2);
        double reach = (to - from + 1) / 2.0;
        double slope = outer > 0 && inner > outer ? (Math.pow(inner / outer, 1 / BETA) - 1) / (2 * reach + 1) : 0;
        if (Double.isNaN(inner + outer) || slope * reach * reach >= 1) {
            return Arithmetic.HUGE;
        }
        double sum = 0;
        for (int x = from; x < to; x++) {
            double distance = x - (from + to - 1) / 2.0;
            double expected = inner * Math.pow(1 - slope * (reach * reach - distance * distance), -BETA);
            double seen = light(x, y);
            sum += Math.abs(Double.isFinite(seen) ? expected - seen : expected);
        }
        return sum / (to - from);
    }

    /** Gives the error of each pixel of a row of the target, and returns whether there is any. */
    boolean row(int y, double[] errors) {
        boolean any = false;
        int centre = y + pair.offsetY();
        for (int row = Math.max(0, centre - radius); row <= Math.min(runs.size() - 1, centre + radius); row++) {
            double[] weights = sums[row - centre + radius];
            for (Run run : runs.get(row)) {
                if (!any) {
                    Arrays.fill(errors, 0);
                    any = true;
                }
                int from = run.from - pair.offsetX();
                int to = run.to - pair.offsetX();
                for (int x = Math.max(0, from - radius); x < Math.min(errors.length, to + radius); x++) {
                    errors[x] += run.error
                            * (weights[Math.min(sums.length, to - x + radius)]
                                    - weights[Math.max(0, from - x + radius)]);
                }
            }
        }
        return any;
    }
}
