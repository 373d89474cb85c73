package dia.core.equations;

import dia.core.compute.Processor;
import dia.core.compute.Strokes;
import dia.core.pixels.PreparedPair;
import dia.core.pixels.RowFilter;
import dia.core.pixels.SpatialBasis;
import dia.core.run.Execution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Reduces a pass's weighted pixels to {@link Tile}s, four to a side of the finest spline's cell. */
final class Tiling {
    /** A cubic has four coefficients, and so many tiles tell them apart. */
    private static final int TILES_A_CELL = 4;

    /** As many as a polynomial's matrix has at least. */
    private static final int FEWEST = 12;

    private final PreparedPair pair;
    private final Sample sample;
    private final float[][] roots;
    private final Layout constant;
    private final int width;
    private final int height;

    private Tiling(PreparedPair pair, SplineLayout layout, Sample sample, Weights weights) {
        this.pair = pair;
        this.sample = sample;
        roots = weights.roots();
        constant = new Layout(layout.basis().first(new int[layout.basis().size()]), 0);
        width = Math.max(Strokes.LENGTH, pair.grid().width() / along(layout.cells(SpatialBasis::across)));
        height = Math.max(1, pair.grid().height() / along(layout.cells(SpatialBasis::up)));
    }

    /** How many tiles lie along an axis with this many cells. */
    static int along(int cells) {
        return Math.max(FEWEST, TILES_A_CELL * cells);
    }

    /** The tiles that have any weight, row by row. The background's image is the last. */
    static List<Tile> of(PreparedPair pair, SplineLayout layout, Sample sample, Weights weights, Execution execution) {
        Tiling tiling = new Tiling(pair, layout, sample, weights);
        int[] order = IntStream.range(0, tiling.constant.blocks()).toArray();
        Tile[][] slabs = new Tile[(tiling.roots.length + tiling.height - 1) / tiling.height][];
        execution.forEach(
                slabs.length,
                () -> new Panel<>(Processor.best().floats(), Float.BYTES, pair, tiling.constant, order, tiling.height),
                (panel, slab) -> slabs[slab] = tiling.slab(panel, slab * tiling.height));
        return Arrays.stream(slabs).flatMap(Arrays::stream).toList();
    }

    /** A stroke belongs to the tile in which it starts. */
    private Tile[] slab(Panel<float[]> panel, int top) {
        int[] next = new int[Math.min(height, roots.length - top)];
        panel.window().load(sample, top, top + next.length);
        List<Tile> tiles = new ArrayList<>();
        for (int end = width; end < pair.grid().width() + width; end += width) {
            Sums sums = new Sums(panel);
            for (int row = 0; row < next.length; row++) {
                int[] columns = sample.strokes(top + row);
                for (; next[row] < columns.length && columns[next[row]] < end; next[row]++) {
                    sums.add(columns[next[row]], top + row, next[row] * Strokes.LENGTH);
                }
            }
            sums.tile().ifPresent(tiles::add);
        }
        return tiles.toArray(Tile[]::new);
    }

    /** One tile in the making. It is placed where its signal lies. */
    private final class Sums {
        private final Panel<float[]> panel;
        private final double[][] lower = new double[Panel.padded(constant.blocks())][Panel.padded(constant.blocks())];
        private double signal;
        private double inX;
        private double inY;
        private double noise;

        Sums(Panel<float[]> panel) {
            this.panel = panel;
        }

        void add(int left, int y, int from) {
            panel.add(left, y, roots[y], from);
            if (panel.isFull()) {
                multiply();
            }
            for (int lane = 0; lane < Strokes.LENGTH; lane++) {
                double weight = (double) roots[y][from + lane] * roots[y][from + lane];
                if (weight > 0) {
                    double contrast = pair.reference(left + lane, y) - pair.pedestal();
                    double power = Double.MIN_NORMAL + (contrast * contrast > 0 ? weight * contrast * contrast : 0);
                    signal += power;
                    inX += power * (left + lane);
                    inY += power * y;
                    noise += weight * pair.referenceVariance(left + lane, y);
                }
            }
        }

        private void multiply() {
            if (!panel.isEmpty()) {
                panel.fill();
                panel.addProducts(lower);
                panel.clear();
            }
        }

        /** The scale's image lacks the pedestal, which is a multiple of the background's. */
        Optional<Tile> tile() {
            multiply();
            int one = constant.background();
            double[][] products = new double[one + 1][one + 1];
            for (int a = 0; a <= one; a++) {
                for (int b = 0; b <= one; b++) {
                    products[a][b] = a == b ? lower[a][a] * (1 + Tile.RIDGE) : lower[Math.max(a, b)][Math.min(a, b)];
                }
            }
            RowFilter.addScaled(products[one], pair.pedestal(), products[0]);
            for (double[] row : products) {
                row[0] += pair.pedestal() * row[one];
            }
            return signal > 0 ? Optional.of(new Tile(inX / signal, inY / signal, products, noise)) : Optional.empty();
        }
    }
}
