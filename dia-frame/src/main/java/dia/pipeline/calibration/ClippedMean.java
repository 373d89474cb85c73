package dia.pipeline.calibration;

import dia.core.run.Execution;
import dia.pipeline.statistics.Robust;
import dia.pipeline.statistics.Selection;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The mean of frames at each pixel, without values far from their median: cosmic rays, and the stars of a twilight flat. The noise comes from
 * the frames themselves, so it needs no gain.
 *
 * @param image with the variance of the mean
 * @param scatter of a typical pixel in one frame of weight 1; NaN if there is only one frame
 */
record ClippedMean(CcdImage image, double scatter) {
    /** Gaussian noise passes this once in two million values, so that clipping biases nothing. */
    private static final double CLIP = 5;

    /** @param weights in proportion to the inverse of each frame's variance */
    static ClippedMean of(List<CcdImage> frames, double[] weights, Execution execution) {
        CcdImage first = frames.get(0);
        if (frames.size() == 1) {
            return new ClippedMean(first, Double.NaN);
        }
        double scatter = scatter(frames, weights);
        int pixels = first.values.length;
        int width = first.grid.width();
        CcdImage mean = new CcdImage(first.grid, new float[pixels], new float[pixels], new short[pixels], first.header);
        execution.forEach(first.grid.height(), () -> new Pixel(frames, weights, scatter), (pixel, y) -> {
            for (int i = y * width; i < (y + 1) * width; i++) {
                pixel.combine(i, mean);
            }
        });
        return new ClippedMean(mean, scatter);
    }

    /** From the differences of successive frames, in which the detector's own pattern cancels. */
    private static double scatter(List<CcdImage> frames, double[] weights) {
        int[] sample = frames.get(0).sample();
        return Robust.median(IntStream.range(1, frames.size())
                .mapToDouble(k -> {
                    double[] differences = Arrays.stream(sample)
                            .mapToDouble(i -> frames.get(k).values[i] - frames.get(k - 1).values[i])
                            .filter(Double::isFinite)
                            .toArray();
                    return differences.length == 0
                            ? Double.NaN
                            : Robust.clipped(differences, differences.length, CLIP)
                                            .sigma()
                                    / Math.sqrt(1 / weights[k] + 1 / weights[k - 1]);
                })
                .filter(Double::isFinite)
                .toArray());
    }

    /** The workspace of one thread. */
    private static final class Pixel {
        private final List<CcdImage> frames;
        private final double[] weights;
        private final double scatter;
        private final double[] values;
        private final double[] own;
        private final double[] spare;

        Pixel(List<CcdImage> frames, double[] weights, double scatter) {
            this.frames = frames;
            this.weights = weights;
            this.scatter = scatter;
            values = new double[weights.length];
            own = new double[weights.length];
            spare = new double[weights.length];
        }

        void combine(int i, CcdImage into) {
            int count = 0;
            double carried = 0;
            for (int k = 0; k < weights.length; k++) {
                CcdImage frame = frames.get(k);
                if (frame.isUsable(i)) {
                    values[count] = frame.values[i];
                    own[count++] = weights[k];
                    carried = frame.variance[i];
                }
            }
            if (count == 0) {
                into.blank(i);
                return;
            }
            // Of two values the lower is believed, since whatever strikes a pixel adds to it.
            System.arraycopy(values, 0, spare, 0, count);
            double centre = count == 2 ? Math.min(values[0], values[1]) : Selection.median(spare, count);
            double limit = CLIP * (count == 2 ? Math.sqrt(2) * scatter : Math.max(scatter, spread(centre, count)));
            double weight = 0;
            double sum = 0;
            double squares = 0;
            int kept = 0;
            for (int k = 0; k < count; k++) {
                double offset = values[k] - centre;
                if (!(offset * offset * own[k] > limit * limit)) {
                    weight += own[k];
                    sum += own[k] * offset;
                    squares += own[k] * offset * offset;
                    kept++;
                }
            }
            // A hot pixel has more noise than the typical one, which is believed where chance does not explain it.
            double shown = kept > 1 ? (squares - sum * sum / weight) / (kept - 1) : 0;
            double variance = shown > scatter * scatter * (1 + CLIP * Math.sqrt(2.0 / Math.max(1, kept - 1)))
                    ? shown
                    : scatter * scatter;
            into.values[i] = (float) (centre + sum / weight);
            into.variance[i] = (float) (variance / weight + carried);
        }

        private double spread(double centre, int count) {
            for (int k = 0; k < count; k++) {
                spare[k] = Math.abs(values[k] - centre) * Math.sqrt(own[k]);
            }
            return Robust.SIGMA_PER_MAD * Selection.median(spare, count);
        }
    }
}
