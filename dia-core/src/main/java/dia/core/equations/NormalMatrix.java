package dia.core.equations;

import dia.core.compute.Processor;
import dia.core.compute.Strokes;
import dia.core.pixels.PreparedPair;
import dia.core.pixels.RowFilter;
import dia.core.run.Execution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Builds the lower triangle of H, exactly or as a preconditioner. Either way the frame is cut into slabs that share one
 * ξ, which are summed in order, so the result does not depend on the threads.
 */
public final class NormalMatrix {
    private static final int PIXELS_PER_TILE = 1800;
    private static final int FEWEST_TILES = 12;
    private static final int MOST_TILES = 32;

    private record Slab(int top, int bottom) {}

    private final PreparedPair pair;
    private final Layout layout;
    private final Sample sample;
    private final float[][] roots;
    private final Moments moments;
    private final Pool<double[][][]> buffers;
    private final List<Slab> slabs = new ArrayList<>();
    private final Map<Integer, double[][][]> waiting = new HashMap<>();
    private int absorbed;

    private NormalMatrix(PreparedPair pair, Layout layout, Sample sample, Weights weights) {
        this.pair = pair;
        this.layout = layout;
        this.sample = sample;
        roots = weights.roots();
        moments = new Moments(layout);
        buffers = new Pool<>(moments::etaTriangles);
    }

    /** H in 64 bits, from 2D + 1 products of the basis images a row. */
    public static double[][] exact(
            PreparedPair pair, Layout layout, Sample sample, Weights weights, Execution execution) {
        return new NormalMatrix(pair, layout, sample, weights).byRows(execution);
    }

    /** An approximation to H, from one 32-bit product for each tile, with the polynomials frozen across the tile. */
    public static double[][] tiled(
            PreparedPair pair, Layout layout, Sample sample, Weights weights, Execution execution) {
        return new NormalMatrix(pair, layout, sample, weights).byTiles(execution);
    }

    /** About how many operations {@link #exact} takes. */
    static double exactCost(Layout layout, Sample sample) {
        KernelBasis basis = layout.basis();
        double images =
                basis.isSparse() ? 0 : 2.0 * basis.size() * basis.footprint().size();
        double products = (double) layout.blocks() * layout.blocks() * (2 * layout.kernelDegree() + 1);
        return sample.coveredPixels() * (images + products) + Math.pow(layout.size(), 3);
    }

    private double[][] byRows(Execution execution) {
        for (int y = 0; y < roots.length; y++) {
            if (roots[y].length > 0) {
                slabs.add(new Slab(y, y + 1));
            }
        }
        execution.forEach(
                slabs.size(),
                () -> new Panel<>(Processor.best().doubles(), Double.BYTES, pair, layout, moments.order(), 1),
                (panel, slab) -> finish(slab, row(panel, slabs.get(slab).top()), execution));
        return moments.matrix(pair.pedestal());
    }

    private double[][][] row(Panel<double[]> panel, int y) {
        double[][][] sums = buffers.take();
        panel.window().load(sample, y, y + 1);
        int[] columns = sample.strokes(y);
        for (int k = 0; k < columns.length; k++) {
            panel.add(columns[k], y, roots[y], k * Strokes.LENGTH);
            if (panel.isFull() || k == columns.length - 1) {
                panel.fill();
                panel.addEtaProducts(sums, moments.firstRows());
                panel.clear();
            }
        }
        return sums;
    }

    private double[][] byTiles(Execution execution) {
        int top = roots.length;
        int bottom = 0;
        int left = Integer.MAX_VALUE;
        int right = 0;
        for (int y = 0; y < roots.length; y++) {
            int[] columns = sample.strokes(y);
            if (columns.length > 0) {
                top = Math.min(top, y);
                bottom = y + 1;
                left = Math.min(left, columns[0]);
                right = Math.max(right, columns[columns.length - 1] + 1);
            }
        }
        int wanted = (int) Math.sqrt((double) sample.coveredPixels() / PIXELS_PER_TILE);
        int tiles = Math.max(FEWEST_TILES, Math.min(MOST_TILES, wanted));
        int height = (bottom - top + tiles - 1) / tiles;
        for (int y = top; y < bottom; y += height) {
            slabs.add(new Slab(y, Math.min(bottom, y + height)));
        }
        int[] edges = new int[tiles + 1];
        for (int tile = 0; tile <= tiles; tile++) {
            edges[tile] = left + (right - left) * tile / tiles;
        }
        execution.forEach(
                slabs.size(),
                () -> new Tiler(height, edges),
                (tiler, slab) -> finish(slab, tiler.slab(slabs.get(slab)), execution));
        return moments.matrix(pair.pedestal());
    }

    /** One thread's way through a slab, tile by tile. A stroke belongs to the tile in which it starts. */
    private final class Tiler {
        private final Panel<float[]> panel;
        private final int[] edges;
        private final double[][] products = moments.triangle(0);

        Tiler(int height, int[] edges) {
            this.panel = new Panel<>(Processor.best().floats(), Float.BYTES, pair, layout, moments.order(), height);
            this.edges = edges;
        }

        double[][][] slab(Slab slab) {
            double[][][] sums = buffers.take();
            panel.window().load(sample, slab.top(), slab.bottom());
            int[] next = new int[slab.bottom() - slab.top()];
            for (int tile = 1; tile < edges.length; tile++) {
                double starts = 0;
                int count = 0;
                for (int row = 0; row < next.length; row++) {
                    int y = slab.top() + row;
                    int[] columns = sample.strokes(y);
                    for (; next[row] < columns.length && columns[next[row]] < edges[tile]; next[row]++) {
                        panel.add(columns[next[row]], y, roots[y], next[row] * Strokes.LENGTH);
                        starts += columns[next[row]];
                        count++;
                        if (panel.isFull()) {
                            multiply();
                        }
                    }
                }
                if (count > 0) {
                    multiply();
                    spread(pair.grid().eta(starts / count + (Strokes.LENGTH - 1) / 2.0), sums);
                }
            }
            return sums;
        }

        private void multiply() {
            if (!panel.isEmpty()) {
                panel.fill();
                panel.addProducts(products);
                panel.clear();
            }
        }

        private void spread(double eta, double[][][] sums) {
            for (int row = 0; row < products.length; row++) {
                double power = 1;
                for (int m = 0; m < sums.length && row >= moments.firstRows()[m]; m++, power *= eta) {
                    RowFilter.addScaled(products[row], power, sums[m][row]);
                }
                Arrays.fill(products[row], 0);
            }
        }
    }

    /** Hands in a slab's sums, and absorbs all whose turn has come. No thread waits for another's slab. */
    private void finish(int slab, double[][][] sums, Execution execution) {
        int done;
        synchronized (waiting) {
            waiting.put(slab, sums);
            for (double[][][] next = waiting.remove(absorbed); next != null; next = waiting.remove(absorbed)) {
                Slab turn = slabs.get(absorbed++);
                moments.absorb(next, pair.grid().xi((turn.top() + turn.bottom() - 1) / 2.0));
                buffers.giveBack(next);
            }
            done = absorbed;
        }
        execution.report("building the matrix", done, slabs.size());
    }
}
