package dia.pipeline.montage;

import dia.api.Grid;
import dia.api.Image;
import dia.api.Mask;
import dia.api.MaskBit;
import dia.api.io.Frame;
import dia.core.run.Execution;
import dia.pipeline.inspect.SecondMoments;
import java.util.Arrays;

/**
 * Blurs by given second moments, however small, in passes of a 3 × 3 stencil: moments add, whereas a sampled Gaussian loses them
 * below half a pixel. The variance is left as it was, being that of a sum over many pixels.
 */
final class Diffusion {
    /** At this variance a pass has a Gaussian's fourth moment too. */
    private static final double MOST_IN_A_PASS = 1.0 / 3;

    private Diffusion() {}

    /** Each pass spreads the mask by a pixel, and takes one off every edge. */
    static Frame blur(Frame frame, SecondMoments moments, Execution execution) {
        int passes = (int) Math.ceil(Math.max(moments.xx(), moments.yy()) / MOST_IN_A_PASS);
        if (passes <= 0) {
            return frame;
        }
        Grid grid = frame.pixels().grid();
        float[] stencil = stencil(moments.times(1.0 / passes));
        float[][] pixels = {frame.pixels().toFloatArray(), new float[grid.pixels()]};
        short[][] bits = {frame.mask().orElseThrow().toShortArray(), new short[grid.pixels()]};
        for (int pass = 0; pass < passes; pass++) {
            int from = pass % 2;
            Arrays.fill(pixels[1 - from], Float.NaN);
            Arrays.fill(bits[1 - from], (short) MaskBit.EDGE.value());
            execution.forEach(
                    Math.max(0, grid.height() - 2),
                    row -> blurRow(
                            (row + 1) * grid.width(),
                            grid.width(),
                            stencil,
                            pixels[from],
                            bits[from],
                            pixels[1 - from],
                            bits[1 - from]));
        }
        return Frame.of(frame.name(), Image.wrap(grid, pixels[passes % 2]))
                .withVariance(frame.variance().orElseThrow())
                .withMask(Mask.wrap(grid, bits[passes % 2]));
    }

    private static float[] stencil(SecondMoments moments) {
        float[] stencil = new float[9];
        for (int y = -1; y <= 1; y++) {
            for (int x = -1; x <= 1; x++) {
                double alongX = x == 0 ? 1 - moments.xx() : moments.xx() / 2;
                double alongY = y == 0 ? 1 - moments.yy() : moments.yy() / 2;
                stencil[3 * y + x + 4] = (float) (alongX * alongY + x * y * moments.xy() / 4);
            }
        }
        return stencil;
    }

    private static void blurRow(
            int start, int width, float[] stencil, float[] pixels, short[] bits, float[] blurred, short[] spread) {
        for (int i = start + 1; i < start + width - 1; i++) {
            float sum = 0;
            int any = 0;
            for (int row = 0, at = i - width - 1; row < 9; row += 3, at += width) {
                sum += stencil[row] * pixels[at]
                        + stencil[row + 1] * pixels[at + 1]
                        + stencil[row + 2] * pixels[at + 2];
                any |= bits[at] | bits[at + 1] | bits[at + 2];
            }
            blurred[i] = sum;
            spread[i] = (short) any;
        }
    }
}
