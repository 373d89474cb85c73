package dia.pipeline.coadd;

import dia.api.Grid;
import dia.api.MaskBit;
import dia.core.model.Term;
import dia.pipeline.inspect.Inspection;
import dia.pipeline.statistics.LeastSquares;
import dia.pipeline.statistics.Robust;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * How much brighter a layer's sky is than the anchor's: a polynomial through block means of their difference, in which
 * stars and galaxies cancel. Two separate sky maps would not do: in a crowd each follows its own sample of the stars, and
 * the stack would keep what they disagree on.
 */
final class SkyOffset {
    private static final int DEGREE = 3;
    private static final int BLOCK = 16;
    private static final int MOST_BLOCKS_A_SIDE = 48;
    private static final int BLOCKS_PER_TERM = 8;
    private static final int SPOILED = MaskBit.UNUSABLE | MaskBit.STREAK.value() | MaskBit.NEAR_SATURATION.value();

    private record Block(double[] terms, double mean) {}

    private final Grid grid;
    private double[] coefficients = {0};

    /** @param light the layer, with its sky, in the given unit of the anchor */
    SkyOffset(Inspection anchor, double unit, float[] light, short[] bits) {
        grid = anchor.grid();
        List<Block> blocks = new ArrayList<>();
        for (int y = 0; y < grid.height(); y += Math.max(BLOCK, grid.height() / MOST_BLOCKS_A_SIDE)) {
            for (int x = 0; x < grid.width(); x += Math.max(BLOCK, grid.width() / MOST_BLOCKS_A_SIDE)) {
                block(anchor, unit, light, bits, x, y).ifPresent(blocks::add);
            }
        }
        if (!blocks.isEmpty()) {
            fit(blocks);
        }
    }

    private Optional<Block> block(Inspection anchor, double unit, float[] light, short[] bits, int left, int top) {
        double sum = 0;
        int count = 0;
        for (int y = top; y < Math.min(grid.height(), top + BLOCK); y++) {
            for (int x = left, i = y * grid.width() + x; x < Math.min(grid.width(), left + BLOCK); x++, i++) {
                double difference = light[i] - anchor.repaired().get(x, y) / unit;
                if (((bits[i] | anchor.mask().get(x, y)) & SPOILED) == 0 && Double.isFinite(difference)) {
                    sum += difference;
                    count++;
                }
            }
        }
        double middle = (BLOCK - 1) / 2.0;
        return 4 * count < BLOCK * BLOCK
                ? Optional.empty()
                : Optional.of(new Block(Surfaces.terms(grid, left + middle, top + middle), sum / count));
    }

    private void fit(List<Block> blocks) {
        int degree = DEGREE;
        while (degree > 0 && blocks.size() < BLOCKS_PER_TERM * Term.count(degree)) {
            degree--;
        }
        coefficients = new double[] {
            Robust.median(blocks.stream().mapToDouble(Block::mean).toArray())
        };
        for (int pass = 0; pass < 5; pass++) {
            double[] misses = blocks.stream()
                    .mapToDouble(block -> block.mean() - Surfaces.sum(coefficients, block.terms()))
                    .toArray();
            double scatter = Math.max(1e-6, Robust.sigmaAbout(0, misses, misses.length));
            LeastSquares equations = new LeastSquares(Term.count(degree));
            for (int k = 0; k < misses.length; k++) {
                equations.add(
                        blocks.get(k).terms(), blocks.get(k).mean(), 1 / (1 + Math.pow(misses[k] / scatter, 2) / 4));
            }
            coefficients = equations.solve().map(LeastSquares.Fit::coefficients).orElse(coefficients);
        }
    }

    double at(double x, double y) {
        return Surfaces.sum(coefficients, Surfaces.terms(grid, x, y));
    }
}
