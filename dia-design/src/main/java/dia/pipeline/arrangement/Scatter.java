package dia.pipeline.arrangement;

import dia.api.Grid;
import dia.api.MaskBit;
import dia.pipeline.statistics.Mesh;
import dia.pipeline.statistics.Robust;
import java.util.Arrays;

/**
 * How much a difference scatters against its predicted variance, across the frame. The frame is cut into cells, and each cell's
 * figure is drawn towards the common one by as much as chance explains their spread (James and Stein 1961). Immutable.
 */
final class Scatter {
    private static final int LATTICE = 240;

    /** So many pixels tell a variance to 3%. */
    private static final int ENOUGH = 2000;

    private static final int CELLS = 5;
    private static final double CLIP = 3.5;

    private final double typical;
    private final Mesh relative;
    private final Mesh variance;

    Scatter(Planes planes) {
        Grid grid = planes.image().grid();
        int cells = Math.min(CELLS, Math.min(grid.width(), grid.height()));
        double[] logs = new double[cells * cells];
        double[] variances = new double[logs.length];
        int total = 0;
        double chance = 0;
        int known = 0;
        double squares = 0;
        for (int cell = 0; cell < logs.length; cell++) {
            Sample sample = sample(planes, cell % cells, cell / cells, cells);
            boolean told = sample.count * logs.length >= ENOUGH;
            logs[cell] = told ? 2 * Math.log(sample.sigma) : Double.NaN;
            variances[cell] = sample.variance;
            if (told) {
                total += sample.count;
                squares += sample.count * sample.sigma * sample.sigma;
                chance += 2.0 / sample.count;
                known++;
            }
        }
        typical = total < ENOUGH ? 1 : Math.sqrt(squares / total);
        double centre = 2 * Math.log(typical);
        double spread = Arrays.stream(logs)
                .filter(Double::isFinite)
                .map(log -> Math.pow(log - centre, 2))
                .sum();
        // Correlated pixels are fewer than they seem, so chance counts twice.
        double believed = total < ENOUGH || known < CELLS || !(spread > 0) ? 0 : Math.max(0, 1 - 2 * chance / spread);
        Arrays.setAll(logs, cell -> Double.isFinite(logs[cell]) ? Math.exp(believed * (logs[cell] - centre)) : 1);
        double usual = Robust.median(variances);
        Arrays.setAll(variances, cell -> Double.isNaN(variances[cell]) ? usual : variances[cell]);
        relative = new Mesh(grid, cells, cells, logs);
        variance = new Mesh(grid, cells, cells, variances);
    }

    private record Sample(int count, double sigma, double variance) {}

    private static Sample sample(Planes planes, int column, int row, int cells) {
        Grid grid = planes.image().grid();
        int step = Math.max(1, (int) Math.ceil(Math.sqrt(grid.pixels()) / LATTICE));
        double[] pulls = new double[(grid.width() / cells / step + 2) * (grid.height() / cells / step + 2)];
        double[] variances = new double[pulls.length];
        int count = 0;
        for (int y = row * grid.height() / cells; y < (row + 1) * grid.height() / cells; y += step) {
            for (int x = column * grid.width() / cells; x < (column + 1) * grid.width() / cells; x += step) {
                variances[count] = planes.variance().get(x, y);
                pulls[count] = planes.image().get(x, y) / Math.sqrt(variances[count]);
                count += Double.isFinite(pulls[count]) && (planes.mask().get(x, y) & ~MaskBit.CLIPPED.value()) == 0
                        ? 1
                        : 0;
            }
        }
        Robust.Clipped clipped = Robust.clipped(pulls, count, CLIP);
        return new Sample(count, Math.hypot(clipped.mean(), clipped.sigma()), Robust.median(variances, count));
    }

    /** The difference's scatter over its standard deviation, without outliers; 1 if too few pixels tell it. */
    double typical() {
        return typical;
    }

    /** The square of that at a position, over its typical value. */
    double relativeAt(double x, double y) {
        // Beyond the outer cells' centres the mesh goes on in a straight line, which must not reach zero.
        return Math.max(0.25, relative.at(x, y));
    }

    /** The predicted variance of the sky at a position. */
    double skyVarianceAt(double x, double y) {
        return Math.max(0, variance.at(x, y));
    }
}
