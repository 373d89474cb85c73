package dia.pipeline.montage;

import dia.api.Grid;
import dia.api.Image;
import dia.api.Mask;
import dia.api.MaskBit;
import dia.api.io.Frame;
import dia.core.run.Execution;
import dia.pipeline.inspect.SecondMoments;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Makes a frame look as if it had been taken in wider seeing. It is blurred by given second moments, however small, in passes of three
 * taps: moments add, whereas a sampled Gaussian loses them below half a pixel.
 *
 * <p>A fit takes a reference's noise to be white, and goes wrong on noise that is smooth. So each pass puts back the noise that it took
 * out, as in the whitening of Rowe et al. (2015, Astronomy and Computing 10, 121). A pass of variance v multiplies a wave of number k by
 * b = 1 − v (1 − cos k), and 1 − b² = 2v (1 − v)(1 − cos k) + v² (1 − cos² k) is the power of random exchanges between pixels one and two
 * apart. Exchanges add no flux.
 */
final class Diffusion {
    /** At this variance a pass has a Gaussian's fourth moment too. */
    private static final double MOST_IN_A_PASS = 1.0 / 3;

    private final Grid grid;
    private final SplittableRandom seeds;
    private final Execution execution;
    private float[] pixels;
    private float[] variance;
    private short[] bits;

    private Diffusion(Frame frame, long seed, Execution execution) {
        this.execution = execution;
        grid = frame.pixels().grid();
        seeds = new SplittableRandom(seed);
        pixels = frame.pixels().toFloatArray();
        variance = frame.variance().orElseThrow().toFloatArray();
        bits = frame.mask().orElseThrow().toShortArray();
    }

    /** Each pass spreads the mask by a pixel, and takes one off the edges. The same seed gives the same result. */
    static Frame blur(Frame frame, SecondMoments moments, long seed, Execution execution) {
        if (!(moments.major() > 0)) {
            return frame;
        }
        Diffusion blurred = new Diffusion(frame, seed, execution);
        double diagonal = Math.min(Math.abs(moments.xy()), Math.min(moments.xx(), moments.yy()));
        blurred.along(1, 0, moments.xx() - diagonal);
        blurred.along(0, 1, moments.yy() - diagonal);
        blurred.along(moments.xy() > 0 ? 1 : -1, 1, diagonal);
        return Frame.of(frame.name(), Image.wrap(blurred.grid, blurred.pixels))
                .withVariance(Image.wrap(blurred.grid, blurred.variance))
                .withMask(Mask.wrap(blurred.grid, blurred.bits));
    }

    private void along(int dx, int dy, double moment) {
        int passes = (int) Math.ceil(moment / MOST_IN_A_PASS);
        for (int k = 0; k < passes; k++) {
            pass(dx, dy, (float) (moment / passes));
        }
    }

    private void pass(int dx, int dy, float v) {
        int width = grid.width();
        int step = dy * width + dx;
        float[] near = noise(Math.sqrt(v * (1 - v)));
        float[] far = noise(v / 2);
        float[] light = new float[pixels.length];
        float[] spread = new float[pixels.length];
        short[] marks = new short[pixels.length];
        Arrays.fill(light, Float.NaN);
        Arrays.fill(marks, (short) MaskBit.EDGE.value());
        execution.forEach(Math.max(0, grid.height() - 2 * dy), row -> {
            int end = (row + dy + 1) * width - Math.abs(dx);
            for (int i = (row + dy) * width + Math.abs(dx); i < end; i++) {
                float exchanged = near[i] - near[i - step] + far[i + step] - far[i - step];
                light[i] = (1 - v) * pixels[i] + v / 2 * (pixels[i - step] + pixels[i + step]) + exchanged;
                spread[i] = (1 - v) * variance[i] + v / 2 * (variance[i - step] + variance[i + step]);
                marks[i] = (short) (bits[i - step] | bits[i] | bits[i + step]);
            }
        });
        pixels = light;
        variance = spread;
        bits = marks;
    }

    /** So many times each pixel's own noise. */
    private float[] noise(double share) {
        long[] rows = seeds.longs(grid.height()).toArray();
        float[] noise = new float[pixels.length];
        execution.forEach(rows.length, y -> {
            SplittableRandom random = new SplittableRandom(rows[y]);
            for (int i = y * grid.width(); i < (y + 1) * grid.width(); i++) {
                noise[i] = (float) (share * Math.sqrt(variance[i]) * random.nextGaussian());
            }
        });
        return noise;
    }
}
