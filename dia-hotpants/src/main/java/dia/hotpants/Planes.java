package dia.hotpants;

import dia.api.Grid;
import dia.api.Image;
import dia.api.io.Frame;
import dia.core.run.Execution;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The output images, which are filled in region by region. What no region reaches is bad. */
final class Planes {
    /** Small enough for the kernel at its centre to stand for all of it when bad pixels are weighed. */
    private static final int TILE = 256;

    /** Weights are summed in 32 bits, so less than this is none. */
    private static final double NO_WEIGHT = 1e-6;

    final Grid grid;
    final float[] difference;
    final float[] convolved;
    final float[] noise;
    final short[] mask;

    private final Pair pair;
    private final Settings.Masking masking;

    Planes(Pair pair, Settings.Masking masking) {
        this.pair = pair;
        this.masking = masking;
        grid = pair.grid();
        difference = new float[grid.pixels()];
        convolved = new float[grid.pixels()];
        noise = new float[grid.pixels()];
        mask = new short[grid.pixels()];
        Arrays.fill(difference, masking.fill());
        Arrays.fill(convolved, masking.fill());
        Arrays.fill(noise, masking.noiseFill());
        Arrays.fill(mask, (short) Bits.BAD_OUTPUT);
    }

    int index(int x, int y) {
        return y * grid.width() + x;
    }

    /**
     * @param inside the pixels that are not in the border
     * @param scale takes the units of the frame that is not convolved to those of the output
     */
    void subtract(Box region, Box inside, RegionKernel kernel, double scale, Execution execution) {
        Input target = pair.get(kernel.convolved().other());
        for (int y = region.y0(); y < region.y1(); y++) {
            for (int x = region.x0(); x < region.x1(); x++) {
                if (!inside.contains(x, y)) {
                    noise[index(x, y)] = (float) (scale * Math.sqrt(target.variance(x, y)));
                    mask[index(x, y)] |=
                            (short) (pair.template().bits(x, y) | pair.image().bits(x, y));
                }
            }
        }
        Box part = region.and(inside);
        if (!part.isEmpty()) {
            List<Box> tiles = part.divided((part.width() - 1) / TILE + 1, (part.height() - 1) / TILE + 1);
            execution.forEach(tiles.size(), i -> subtract(tiles.get(i), kernel, scale));
        }
    }

    private void subtract(Box tile, RegionKernel kernel, double scale) {
        Input source = pair.get(kernel.convolved());
        Input target = pair.get(kernel.convolved().other());
        Box under = tile.grown(kernel.radius());
        Frame frame = Frame.of(source.name(), source.repaired(under));
        Image own = source.variances(under);
        RegionKernel.Matched matched =
                kernel.match(masking.convolvesVariance() ? frame : frame.withVariance(own), tile);
        float[] model = matched.image().toFloatArray();
        float[] variance =
                (masking.convolvesVariance() ? kernel.convolve(own, tile) : matched.variance()).toFloatArray();
        Optional<short[]> spread = spread(source, tile, kernel);
        double sign = kernel.convolved() == Side.TEMPLATE ? scale : -scale;
        for (int y = tile.y0(), k = 0; y < tile.y1(); y++) {
            for (int x = tile.x0(); x < tile.x1(); x++, k++) {
                int i = index(x, y);
                int bits = source.bits(x, y) | target.bits(x, y) | (spread.isPresent() ? spread.get()[k] : 0);
                boolean missing = Float.isNaN(source.get(x, y)) || Float.isNaN(target.get(x, y));
                boolean bad = (bits & (Bits.BAD_INPUT | Bits.SPOILT | Bits.BAD_OUTPUT)) != 0
                        || Float.isNaN(model[k] + variance[k]);
                convolved[i] = (float) (scale * model[k]);
                difference[i] = missing ? Float.NaN : (float) (sign * (target.get(x, y) - model[k]));
                noise[i] = (float) (scale * Math.sqrt(target.variance(x, y) + Math.max(0, variance[k])));
                mask[i] = (short) (bad && !missing ? bits | Bits.BAD_OUTPUT : bits);
                if (bad && !missing && masking.fills()) {
                    difference[i] = masking.fill();
                    noise[i] = masking.noiseFill();
                }
            }
        }
    }

    /** What the kernel makes of the flagged pixels under it; empty if there are none. */
    private Optional<short[]> spread(Input source, Box tile, RegionKernel kernel) {
        int radius = kernel.radius();
        Box under = tile.grown(radius);
        short[] bits = new short[tile.grid().pixels()];
        // How many more rows each column stays within reach of a flagged pixel.
        int[] reach = new int[tile.width()];
        boolean anyFlagged = false;
        boolean anyBad = false;
        for (int y = under.y0(); y < under.y1(); y++) {
            int along = 0;
            for (int x = under.x0(); x < under.x1(); x++) {
                along = source.bits(x, y) != 0 ? 2 * radius + 1 : Math.max(0, along - 1);
                anyFlagged |= along > 0;
                anyBad |= source.isBad(x, y);
                int column = x - radius - tile.x0();
                int row = y - radius - tile.y0();
                if (column >= 0) {
                    reach[column] = along > 0 ? 2 * radius + 1 : Math.max(0, reach[column] - 1);
                    if (row >= 0 && reach[column] > 0) {
                        bits[row * tile.width() + column] = Bits.TOUCHED;
                    }
                }
            }
        }
        if (anyBad) {
            float[] lost = kernel.weigh(source.crop(under, (x, y) -> source.isBad(x, y) ? 1 : 0), tile)
                    .toFloatArray();
            for (int k = 0; k < bits.length; k++) {
                if (bits[k] != 0 && lost[k] > Math.max(NO_WEIGHT, 1 - masking.goodWeight())) {
                    bits[k] = Bits.SPOILT;
                }
            }
        }
        return anyFlagged ? Optional.of(bits) : Optional.empty();
    }

    /** Multiplies the noise of a region's suspect pixels. */
    void rescaleSuspect(Box region, double factor) {
        for (int y = region.y0(); y < region.y1(); y++) {
            for (int i = index(region.x0(), y); i < index(region.x1(), y); i++) {
                noise[i] *= Bits.isSuspect(mask[i]) ? (float) factor : 1;
            }
        }
    }

    /** The difference divided by its noise. */
    float[] normalised() {
        float[] normalised = new float[difference.length];
        for (int i = 0; i < normalised.length; i++) {
            boolean filled = (mask[i] & Bits.BAD_OUTPUT) != 0 && Float.compare(difference[i], masking.fill()) == 0;
            normalised[i] = filled || noise[i] == 0 ? masking.fill() : difference[i] / noise[i];
        }
        return normalised;
    }
}
