package dia.pipeline.background;

import dia.api.Grid;
import dia.pipeline.statistics.Mesh;

/**
 * Fits the cells of a {@link Mesh} to values at scattered places, by least squares. A slight penalty on differences between
 * neighbours bridges the cells that have no values. Not thread-safe.
 */
final class MeshFit {
    /** The penalty weighs as much as this share of one value. */
    private static final double STIFFNESS = 0.05;

    /** Gauss-Seidel sweeps, each of which cuts the error by a third or more where there are values. */
    private static final int SWEEPS = 20;

    private final Grid frame;
    private final Grid cells;

    /** For each cell, its products with the nine around it. */
    private final double[] products;

    private final double[] sums;

    MeshFit(Grid frame, Grid cells) {
        this.frame = frame;
        this.cells = cells;
        products = new double[9 * cells.pixels()];
        sums = new double[cells.pixels()];
    }

    void add(double x, double y, double value) {
        double u = (x + 0.5) * cells.width() / frame.width() - 0.5;
        double v = (y + 0.5) * cells.height() / frame.height() - 0.5;
        int column = Math.max(0, Math.min(cells.width() - 2, (int) u));
        int row = Math.max(0, Math.min(cells.height() - 2, (int) v));
        double right = cells.width() == 1 ? 0 : u - column;
        double down = cells.height() == 1 ? 0 : v - row;
        double[] shares = {(1 - right) * (1 - down), right * (1 - down), (1 - right) * down, right * down};
        for (int a = 0; a < 4; a++) {
            if (shares[a] != 0) {
                int cell = (row + a / 2) * cells.width() + column + a % 2;
                sums[cell] += shares[a] * value;
                for (int b = 0; b < 4; b++) {
                    products[9 * cell + 3 * (b / 2 - a / 2 + 1) + b % 2 - a % 2 + 1] += shares[a] * shares[b];
                }
            }
        }
    }

    /** @param levels a first guess, which is changed into the answer */
    double[] solve(double[] levels) {
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (int cell = 0; cell < levels.length; cell++) {
                relax(cell, levels);
            }
        }
        return levels;
    }

    private void relax(int cell, double[] levels) {
        double left = sums[cell];
        double curvature = products[9 * cell + 4];
        for (int near = 0; near < 9; near++) {
            int x = cell % cells.width() + near % 3 - 1;
            int y = cell / cells.width() + near / 3 - 1;
            if (cells.contains(x, y)) {
                double other = levels[y * cells.width() + x];
                double stiffness = near % 2 * STIFFNESS;
                left += stiffness * (other - levels[cell]) - products[9 * cell + near] * other;
                curvature += stiffness;
            }
        }
        levels[cell] += curvature > 0 ? left / curvature : 0;
    }
}
