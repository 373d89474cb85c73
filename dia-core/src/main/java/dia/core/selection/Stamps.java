package dia.core.selection;

import dia.api.Grid;
import dia.api.PixelSet;
import dia.api.plugin.Option;
import dia.api.plugin.Options;
import dia.api.plugin.Resources;
import dia.api.selection.PixelSelector;
import dia.api.selection.Scene;
import dia.api.selection.SelectorProvider;
import java.util.Arrays;
import java.util.List;

/**
 * Selects the most informative box in each cell of a grid. Immutable.
 *
 * <p>A kernel is determined by gradients, so a box scores Σ |∇R| |∇I| / σ² over its usable pixels. Crowded boxes score
 * best, and a cosmic ray or a transient, being in one frame only, scores little.
 */
public final class Stamps implements PixelSelector {
    private static final Option<Integer> GRID = Option.integer("grid", "The number of cells along each side.", 1, 1000)
            .withDefault(10);
    private static final Option<Integer> HALF_WIDTH = Option.integer("halfWidth", "Half the side of a box.", 1, 10_000)
            .withUnit("pixels")
            .withDefault(15);

    /** Large frames are scored on a lattice of about this many points, but never one too coarse to catch a star. */
    private static final double LATTICE_POINTS = 1e6;

    private static final int COARSEST_STEP = 3;

    private final int cells;
    private final int halfWidth;

    private Stamps(int cells, int halfWidth) {
        this.cells = cells;
        this.halfWidth = halfWidth;
    }

    /** One box, 2 × {@code halfWidth} + 1 pixels wide, in each of {@code cells} × {@code cells} cells. */
    public static Stamps of(int cells, int halfWidth) {
        return new Stamps(GRID.check(cells), HALF_WIDTH.check(halfWidth));
    }

    @Override
    public PixelSet select(Scene scene) {
        Grid grid = scene.grid();
        long wanted = Math.round(Math.sqrt(grid.pixels() / LATTICE_POINTS));
        int step = (int) Math.max(1, Math.min(Math.min(COARSEST_STEP, halfWidth), wanted));
        PixelSet.Builder boxes = PixelSet.builder(grid);
        for (int row = 0; row < cells; row++) {
            for (int column = 0; column < cells; column++) {
                int left = edge(column, grid.width());
                int top = edge(row, grid.height());
                int columns = (edge(column + 1, grid.width()) - left + step - 1) / step;
                int rows = (edge(row + 1, grid.height()) - top + step - 1) / step;
                if (columns > 0 && rows > 0) {
                    addBest(runningScores(scene, left, top, columns, rows, step), left, top, step, boxes);
                }
            }
        }
        return boxes.build().and(scene.usable());
    }

    private int edge(int cell, int size) {
        return (int) ((long) cell * size / cells);
    }

    /** Element [j][i] is the score of the cell's first j rows and i columns of the lattice. */
    private static double[][] runningScores(Scene scene, int left, int top, int columns, int rows, int step) {
        double[][] sums = new double[rows + 1][columns + 1];
        double[] reference = new double[columns + 1];
        double[] target = new double[columns + 1];
        Arrays.fill(reference, Double.NaN);
        for (int j = 0; j < rows; j++) {
            scoreRow(scene, left, top + j * step, step, reference, target, sums[j], sums[j + 1]);
        }
        return sums;
    }

    /** The two arrays of pixels hold the row above on entry, and this row on return. */
    private static void scoreRow(
            Scene scene,
            int left,
            int y,
            int step,
            double[] reference,
            double[] target,
            double[] above,
            double[] sums) {
        PixelSet usable = scene.usable();
        double inRow = 0;
        for (int i = 1; i < sums.length; i++) {
            int x = left + (i - 1) * step;
            boolean good = usable.contains(x, y);
            double r = good ? scene.reference(x, y) : Double.NaN;
            double t = good ? scene.target(x, y) : Double.NaN;
            double slopes = (Math.abs(r - reference[i - 1]) + Math.abs(r - reference[i]))
                    * (Math.abs(t - target[i - 1]) + Math.abs(t - target[i]));
            double score = slopes > 0 ? slopes / scene.variance(x, y) : 0;
            inRow += Double.isFinite(score) ? score : 0;
            reference[i] = r;
            target[i] = t;
            sums[i] = above[i] + inRow;
        }
    }

    /** Keeps the box inside its cell, or centres it on a cell that is smaller. */
    private void addBest(double[][] sums, int left, int top, int step, PixelSet.Builder boxes) {
        int side = 2 * halfWidth + 1;
        int width = Math.min((side + step - 1) / step, sums[0].length - 1);
        int height = Math.min((side + step - 1) / step, sums.length - 1);
        double best = -1;
        int bestColumn = 0;
        int bestRow = 0;
        for (int j = 0; j + height < sums.length; j++) {
            for (int i = 0; i + width < sums[j].length; i++) {
                double score = sums[j + height][i + width] - sums[j + height][i] - sums[j][i + width] + sums[j][i];
                if (score > best) {
                    best = score;
                    bestColumn = i;
                    bestRow = j;
                }
            }
        }
        int x = left + bestColumn * step + (width - 1) * step / 2;
        int y = top + bestRow * step + (height - 1) * step / 2;
        boxes.addBox(x - halfWidth, y - halfWidth, side, side);
    }

    @Override
    public String toString() {
        return "\"stamps\"";
    }

    /** Offers this selector as {@code "stamps"}. */
    public static final class Provider implements SelectorProvider {
        public Provider() {}

        @Override
        public String name() {
            return "stamps";
        }

        @Override
        public String description() {
            return "The most informative box in each cell of a grid.";
        }

        @Override
        public List<Option<?>> options() {
            return List.of(GRID, HALF_WIDTH);
        }

        @Override
        public PixelSelector create(Options options, Resources resources) {
            return of(options.get(GRID), options.get(HALF_WIDTH));
        }
    }
}
