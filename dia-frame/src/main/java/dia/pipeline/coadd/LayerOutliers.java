package dia.pipeline.coadd;

import dia.api.Grid;
import dia.api.MaskBit;
import dia.core.run.Execution;
import dia.pipeline.statistics.Selection;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.List;

/**
 * Marks what one layer shows and the others do not: an asteroid, a faint trail, a cosmic ray that inspection missed. On
 * stars the tolerance is wide, because the layers differ in seeing, and clipping their cores would bend the PSF.
 */
final class LayerOutliers {
    private static final double SIGMAS = 4.5;
    /** Times the brightest median nearby. */
    private static final double STARLIGHT = 1.5;

    private static final double WING_SIGMAS = 2;
    private static final int BAND = 32;

    private final List<Layer> layers;
    private final Grid grid;
    private final int reach;
    private final List<BitSet> followed;
    private final List<BitSet> clipped;
    private final BitSet clippedInAny = new BitSet();

    private LayerOutliers(List<Layer> layers, Grid grid, double fwhm) {
        this.layers = layers;
        this.grid = grid;
        followed = layers.stream().map(layer -> new BitSet()).toList();
        clipped = layers.stream().map(layer -> new BitSet()).toList();
        reach = (int) Math.ceil(fwhm / 2);
    }

    /** Finds them, their wings, and the pixels within a FWHM of those. */
    static LayerOutliers find(List<Layer> layers, Grid grid, double fwhm, Execution execution) {
        LayerOutliers search = new LayerOutliers(layers, grid, fwhm);
        List<BitSet> bands = execution.map((grid.height() + BAND - 1) / BAND, search::inBand);
        for (int band = 0; band < bands.size(); band++) {
            int first = band * BAND * grid.width();
            bands.get(band).stream().forEach(bit -> search.follow(bit % layers.size(), first + bit / layers.size()));
        }
        return search;
    }

    /** Gives each layer's bits at a pixel, with {@link MaskBit#CLIPPED} for an outlier. */
    void readBits(int i, int[] into) {
        boolean any = clippedInAny.get(i);
        for (int k = 0; k < into.length; k++) {
            into[k] = layers.get(k).bits[i] | (any && clipped.get(k).get(i) ? MaskBit.CLIPPED.value() : 0);
        }
    }

    private BitSet inBand(int band) {
        BitSet found = new BitSet();
        double[] values = new double[layers.size()];
        int first = band * BAND * grid.width();
        for (int i = first; i < Math.min(grid.pixels(), first + BAND * grid.width()); i++) {
            if (!disagree(i)) {
                continue;
            }
            double centre = centre(i, values);
            double tolerance = Double.NaN;
            for (int k = 0; k < values.length; k++) {
                Layer layer = layers.get(k);
                double excess = Math.abs(layer.light[i] - centre) - SIGMAS * Math.sqrt(layer.variance[i]);
                if (isUsable(layer, i) && excess > STARLIGHT * Math.max(0, centre)) {
                    tolerance = Double.isNaN(tolerance) ? STARLIGHT * brightestNear(i, values) : tolerance;
                    found.set((i - first) * values.length + k, excess > tolerance);
                }
            }
        }
        return found;
    }

    private static boolean isUsable(Layer layer, int i) {
        return (layer.bits[i] & MaskBit.UNUSABLE) == 0;
    }

    /** A quick test that passes over nearly all of the sky. */
    private boolean disagree(int i) {
        float lowest = Float.POSITIVE_INFINITY;
        float highest = Float.NEGATIVE_INFINITY;
        float variance = Float.POSITIVE_INFINITY;
        for (Layer layer : layers) {
            if (isUsable(layer, i)) {
                lowest = Math.min(lowest, layer.light[i]);
                highest = Math.max(highest, layer.light[i]);
                variance = Math.min(variance, layer.variance[i]);
            }
        }
        return highest > lowest && (highest - lowest) * (highest - lowest) > SIGMAS * SIGMAS * variance;
    }

    /** The median; of two values, the one nearer to the sky. */
    private double centre(int i, double[] values) {
        int count = 0;
        for (Layer layer : layers) {
            values[count] = layer.light[i];
            count += isUsable(layer, i) ? 1 : 0;
        }
        if (count == 2) {
            return Math.abs(values[0]) < Math.abs(values[1]) ? values[0] : values[1];
        }
        return Selection.median(values, count);
    }

    /** What chance gives to the brightest of nine medians of sky is taken off. */
    private double brightestNear(int i, double[] values) {
        double brightest = 0;
        for (int dy = -reach; dy <= reach; dy += reach) {
            for (int dx = -reach; dx <= reach; dx += reach) {
                if (grid.contains(i % grid.width() + dx, i / grid.width() + dy)) {
                    double centre = centre(i + dy * grid.width() + dx, values);
                    brightest = centre > brightest ? centre : brightest;
                }
            }
        }
        return brightest;
    }

    /** Takes all of a source and not just its core, whose wings would be left in the stack as a ring. */
    private void follow(int index, int start) {
        Layer layer = layers.get(index);
        BitSet seen = followed.get(index);
        double[] values = new double[layers.size()];
        double sign = Math.signum(layer.light[start] - centre(start, values));
        ArrayDeque<Integer> open = new ArrayDeque<>(List.of(start));
        while (!open.isEmpty()) {
            int i = open.pop();
            if (!seen.get(i)
                    && isUsable(layer, i)
                    && sign * (layer.light[i] - centre(i, values)) > WING_SIGMAS * Math.sqrt(layer.variance[i])) {
                seen.set(i);
                grow(clipped.get(index), i);
                for (int k = 0; k < 9; k++) {
                    if (grid.contains(i % grid.width() + k % 3 - 1, i / grid.width() + k / 3 - 1)) {
                        open.push(i + (k / 3 - 1) * grid.width() + k % 3 - 1);
                    }
                }
            }
        }
    }

    private void grow(BitSet marked, int i) {
        int x = i % grid.width();
        int y = i / grid.width();
        for (int dy = -2 * reach; dy <= 2 * reach; dy++) {
            for (int dx = -2 * reach; dx <= 2 * reach; dx++) {
                if (dx * dx + dy * dy <= 4 * reach * reach && grid.contains(x + dx, y + dy)) {
                    int at = i + dy * grid.width() + dx;
                    marked.set(at);
                    clippedInAny.set(at);
                }
            }
        }
    }
}
