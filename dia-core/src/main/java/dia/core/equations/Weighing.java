package dia.core.equations;

import dia.api.PixelSet;
import dia.core.compute.Processor;
import dia.core.compute.Strokes;
import dia.core.pixels.Convolution;
import dia.core.pixels.PreparedPair;
import dia.core.pixels.ReferenceNoise;
import dia.core.pixels.RowFilter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Sets one pass's weights from the noise model, and clips outliers, while a {@link Sweep} takes the gradient (Bramich
 * et al. 2013, section 2.5).
 */
final class Weighing {
    private final PreparedPair pair;
    private final Sample sample;
    private final boolean fromTarget;
    private final @Nullable ReferenceNoise referenceNoise;
    private final double clip;
    private final float[][] roots;
    private final PixelSet.Builder clipped;
    private final int[] kept;
    private final double[] information;
    private final double[] clippedInformation;

    /**
     * @param fromTarget whether the target stands in for the model, as it does in the first pass
     * @param clip the residual, in σ, from which a pixel sits out
     */
    Weighing(
            PreparedPair pair,
            Sample sample,
            boolean fromTarget,
            @Nullable ReferenceNoise referenceNoise,
            double clip) {
        this.pair = pair;
        this.sample = sample;
        this.fromTarget = fromTarget;
        this.referenceNoise = referenceNoise;
        this.clip = clip;
        int height = pair.grid().height();
        roots = new float[height][0];
        clipped = PixelSet.builder(pair.grid());
        kept = new int[height];
        information = new double[height];
        clippedInformation = new double[height];
    }

    Sweep.Rule rule() {
        return new Rule();
    }

    Weights weights() {
        double share = Arrays.stream(clippedInformation).sum()
                / Arrays.stream(information).sum();
        return new Weights(roots, Arrays.stream(kept).sum(), clipped.build(), share);
    }

    private final class Rule implements Sweep.Rule {
        private final @Nullable Convolution noiseFilter = referenceNoise == null
                ? null
                : referenceNoise.convolution(Processor.best().doubles(), Sweep.BAND);
        private final double[] fromReference = new double[RowFilter.capacity(pair)];

        @Override
        public void startBand(int top, int bottom) {
            if (noiseFilter != null) {
                noiseFilter.window().load(sample, top, bottom);
            }
        }

        @Override
        public double apply(int y, double[] values) {
            int[] columns = sample.strokes(y);
            if (noiseFilter != null) {
                noiseFilter.row().compute(columns, y, fromReference);
            }
            int[] members = sample.members(y);
            roots[y] = new float[columns.length * Strokes.LENGTH];
            double chiSquared = 0;
            for (int k = 0; k < columns.length; k++) {
                chiSquared += stroke(columns[k], y, members[k], values, k * Strokes.LENGTH);
            }
            return chiSquared;
        }

        private double stroke(int left, int y, int members, double[] values, int at) {
            double chiSquared = 0;
            double signal = 0;
            int count = 0;
            for (int lane = 0; lane < Strokes.LENGTH; lane++) {
                int i = at + lane;
                double model = values[i];
                values[i] = 0;
                if ((members >> lane & 1) == 0) {
                    continue;
                }
                int x = left + lane;
                double target = pair.target().get(x, y);
                double variance =
                        pair.targetVariance(x, y, fromTarget ? target : model) + Math.max(fromReference[i], 0);
                if (variance > 0 && variance < Double.POSITIVE_INFINITY) {
                    float root = (float) (1 / Math.sqrt(variance));
                    double residual = (target - model) * root;
                    double contrast = (pair.reference(x, y) - pair.pedestal()) * root;
                    double power = contrast * contrast >= 0 ? contrast * contrast : 0;
                    signal += power;
                    if (Math.abs(residual) >= clip) {
                        clipped.add(x, y);
                        clippedInformation[y] += power;
                    } else {
                        roots[y][i] = root;
                        values[i] = residual * root;
                        chiSquared += residual * residual;
                        count++;
                    }
                }
            }
            kept[y] += count;
            information[y] += signal;
            return chiSquared;
        }
    }
}
