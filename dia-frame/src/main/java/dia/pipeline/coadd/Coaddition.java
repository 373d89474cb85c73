package dia.pipeline.coadd;

import dia.api.Grid;
import dia.api.Image;
import dia.api.Mask;
import dia.api.MaskBit;
import dia.core.run.Execution;
import dia.pipeline.inspect.Inspection;
import java.util.List;

/**
 * The weighted mean of layers, with the variance Σ w² σ² / (Σ w)²: equation 25 of Bramich et al. (2013), with weights.
 * Each pixel takes the soundest layers that it has. Where those differ in seeing from the whole stack, as they may beyond a
 * frame's edge, a star has another shape than a kernel expects, and the variance allows for that.
 */
final class Coaddition {
    private static final int MISSING = MaskBit.UNUSABLE & ~MaskBit.SATURATED.value();
    private static final int DOUBTFUL =
            MaskBit.CLIPPED.value() | MaskBit.COSMIC_RAY.value() | MaskBit.REPAIRED.value() | MaskBit.STREAK.value();
    private static final int GLARE = MaskBit.SATURATED.value() | MaskBit.NEAR_SATURATION.value();

    /** A star that saturates some layers is left to the others, all of it, if they hold this share of the weight. */
    private static final double UNSATURATED_SHARE = 0.3;

    /** With less than this share of the weight, that star's PSF is not the stack's, and it is marked. */
    private static final double UNALTERED_SHARE = 0.75;

    private final List<Layer> layers;
    private final LayerOutliers outliers;
    private final float[] light;
    private final float[] variance;
    private final short[] bits;
    private final double usualPeak;

    private Coaddition(List<Layer> layers, LayerOutliers outliers, Grid grid) {
        this.outliers = outliers;
        this.layers = layers;
        light = new float[grid.pixels()];
        variance = new float[grid.pixels()];
        bits = new short[grid.pixels()];
        usualPeak =
                layers.stream().mapToDouble(layer -> layer.weight * layer.peak).sum()
                        / layers.stream().mapToDouble(layer -> layer.weight).sum();
    }

    static Coadd of(Inspection anchor, List<Layer> layers, Execution execution) {
        Grid grid = anchor.grid();
        double fwhm = layers.stream().mapToDouble(Layer::fwhm).max().orElseThrow();
        Coaddition sum = new Coaddition(layers, LayerOutliers.find(layers, grid, fwhm, execution), grid);
        double unit = anchor.noise().skySigma();
        execution.forEach(grid.height(), () -> new float[grid.width()], (sky, y) -> {
            anchor.sky().readRow(y, sky);
            int[] marks = new int[layers.size()];
            for (int x = 0, i = y * grid.width(); x < sky.length; x++, i++) {
                sum.outliers.readBits(i, marks);
                sum.combine(i, marks);
                sum.light[i] = (float) (sum.light[i] * unit + sky[x]);
            }
        });
        Image variance = anchor.variance().with((x, y) -> sum.variance[y * grid.width() + x] * unit * unit);
        double total = layers.stream().mapToDouble(Layer::weight).sum();
        return new Coadd(
                Image.wrap(grid, sum.light),
                variance,
                Mask.wrap(grid, sum.bits),
                layers.stream().map(layer -> layer.weight / total).toList());
    }

    /** @param marks each layer's bits */
    private void combine(int i, int[] marks) {
        int any = 0;
        int all = ~0;
        for (int mark : marks) {
            any |= mark;
            all &= mark;
        }
        int shunned = any == 0 ? 0 : shunned(marks);
        double weights = 0;
        double sum = 0;
        double squares = 0;
        double peaks = 0;
        int used = 0;
        for (int k = 0; k < marks.length; k++) {
            if ((marks[k] & shunned) == 0) {
                Layer layer = layers.get(k);
                weights += layer.weight;
                sum += layer.weight * layer.light[i];
                squares += layer.weight * layer.weight * layer.variance[i];
                peaks += layer.weight * layer.peak;
                used |= marks[k];
            }
        }
        light[i] = (float) (sum / weights);
        double misshapen = (peaks / (weights * usualPeak) - 1) * light[i];
        variance[i] = (float) (squares / (weights * weights) + misshapen * misshapen);
        if (weights > 0) {
            boolean altered = (any & GLARE) != 0 && weights < UNALTERED_SHARE * weight(marks, MISSING | DOUBTFUL);
            int glare = altered ? MaskBit.NEAR_SATURATION.value() : 0;
            bits[i] = (short) ((used & ~MaskBit.CLIPPED.value()) | glare);
        } else {
            bits[i] = (short) (MaskBit.EDGE.isIn(all) ? MaskBit.EDGE : MaskBit.BAD).value();
        }
    }

    private int shunned(int[] marks) {
        double sound = weight(marks, MISSING | DOUBTFUL);
        if (sound == 0) {
            return MISSING;
        }
        int all = MISSING | DOUBTFUL | GLARE;
        return weight(marks, all) >= UNSATURATED_SHARE * sound ? all : MISSING | DOUBTFUL;
    }

    private double weight(int[] marks, int shunned) {
        double sum = 0;
        for (int k = 0; k < marks.length; k++) {
            sum += (marks[k] & shunned) == 0 ? layers.get(k).weight : 0;
        }
        return sum;
    }
}
