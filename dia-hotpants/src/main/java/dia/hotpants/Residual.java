package dia.hotpants;

import dia.api.io.Frame;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * What a kernel leaves in one box, in the units of the frame that is not convolved.
 *
 * @param model the convolved frame plus the background, row by row
 * @param values the other frame minus that
 */
record Residual(Box box, float[] model, float[] values) {
    /** A Gaussian's interquartile range, in standard deviations. */
    private static final double QUARTILES = 1.349;

    static Residual of(Pair pair, RegionKernel kernel, Box box) {
        Input source = pair.get(kernel.convolved());
        float[] model = kernel.match(Frame.of(source.name(), source.repaired(box.grown(kernel.radius()))), box)
                .image()
                .toFloatArray();
        float[] values = pair.get(kernel.convolved().other()).repaired(box).toFloatArray();
        for (int i = 0; i < values.length; i++) {
            values[i] -= model[i];
        }
        return new Residual(box, model, values);
    }

    /**
     * The measure of {@code -fom}: the mean of residual²/variance, the scatter, or the width of the histogram.
     *
     * @param variance of each pixel, by its place in the box
     */
    float merit(char measure, IntToDoubleFunction variance) {
        if (measure == 'h') {
            float[] sorted = values.clone();
            Arrays.sort(sorted);
            return (float) ((sorted[3 * sorted.length / 4] - sorted[sorted.length / 4]) / QUARTILES);
        }
        double sum = 0;
        int count = 0;
        for (int i = 0; i < values.length; i++) {
            double expected = measure == 'v' ? variance.applyAsDouble(i) : 1;
            if (expected > 0) {
                sum += (double) values[i] * values[i] / expected;
                count++;
            }
        }
        double mean = sum / Math.max(1, count);
        return (float) (measure == 'v' ? mean : Math.sqrt(mean));
    }

    /** With the variance that the flags state for both frames, unconvolved, as SSSIGnn reports it. */
    float statedMerit(char measure, Pair pair) {
        return merit(measure, i -> {
            int x = box.x0() + i % box.width();
            int y = box.y0() + i / box.width();
            return pair.template().variance(x, y) + pair.image().variance(x, y);
        });
    }
}
