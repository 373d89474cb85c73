package example.observatory;

import dia.api.Grid;
import dia.api.Image;
import dia.api.Mask;
import dia.api.MaskBit;
import dia.api.plugin.Options;
import dia.api.plugin.Resources;
import dia.core.run.Execution;
import dia.core.wiring.PartKind;
import dia.core.wiring.StageProvider;
import dia.pipeline.coadd.Coadd;
import dia.pipeline.coadd.Layer;
import dia.pipeline.coadd.StackingStage;
import dia.pipeline.inspect.Inspection;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** The median of the frames at each pixel: noisier than their mean, but blind to whatever a minority of them shows. */
public final class MedianStack implements StackingStage {
    @Override
    public Coadd combine(Inspection anchor, List<Layer> layers, Execution execution) {
        Grid grid = anchor.grid();
        float[] pixels = new float[grid.pixels()];
        float[] variance = new float[grid.pixels()];
        short[] bits = new short[grid.pixels()];
        execution.forEach(grid.height(), y -> {
            double[] values = new double[layers.size()];
            for (int x = 0, i = y * grid.width(); x < grid.width(); x++, i++) {
                int count = 0;
                double sum = 0;
                for (Layer layer : layers) {
                    if ((layer.bits(x, y) & MaskBit.UNUSABLE) == 0) {
                        values[count++] = layer.light(x, y);
                        sum += layer.variance(x, y);
                    }
                }
                Arrays.sort(values, 0, count);
                pixels[i] = count == 0
                        ? Float.NaN
                        : (float) (anchor.sky().at(x, y) + (values[(count - 1) / 2] + values[count / 2]) / 2);
                // The median of many Gaussian values has π/2 times the variance of their mean, and that of two is their
                // mean.
                variance[i] = (float) ((count > 2 ? Math.PI / 2 : 1) * sum / count / count);
                bits[i] = (short) (count == 0 ? layers.get(0).bits(x, y) : 0);
            }
        });
        return new Coadd(
                Image.wrap(grid, pixels),
                Image.wrap(grid, variance),
                Mask.wrap(grid, bits),
                Collections.nCopies(layers.size(), 1.0 / layers.size()));
    }

    /** Offers this as the stage {@code "median"}. */
    public static final class Provider implements StageProvider<StackingStage> {
        public Provider() {}

        @Override
        public PartKind<StackingStage> kind() {
            return StackingStage.KIND;
        }

        @Override
        public String name() {
            return "median";
        }

        @Override
        public String description() {
            return "The median of the frames.";
        }

        @Override
        public StackingStage create(Options options, Resources resources) {
            return new MedianStack();
        }
    }
}
