package dia.pipeline.arrangement;

import dia.api.Grid;
import dia.api.noise.NoiseModel;
import dia.core.selection.Stars.Centre;
import dia.pipeline.plan.SourceWeights;
import java.util.Arrays;

/** A noise model whose variances are divided by the weights of a plan's sources. It serves to weigh a fit, and for nothing else. */
final class WeightedNoise implements NoiseModel {
    private record Run(int first, int last, double weight) {}

    private final NoiseModel own;
    private final Run[][] rows;

    WeightedNoise(NoiseModel own, SourceWeights weights, Grid grid) {
        this.own = own;
        rows = new Run[grid.height()][0];
        int radius = weights.radius();
        for (SourceWeights.Disc disc : weights.weakened()) {
            Centre centre = disc.centre();
            for (int y = Math.max(0, centre.y() - radius); y <= Math.min(rows.length - 1, centre.y() + radius); y++) {
                int reach = Centre.reach(radius, y - centre.y());
                rows[y] = Arrays.copyOf(rows[y], rows[y].length + 1);
                rows[y][rows[y].length - 1] = new Run(centre.x() - reach, centre.x() + reach, disc.weight());
            }
        }
    }

    @Override
    public double variance(int x, int y, double expected) {
        double weight = 1;
        for (Run run : rows[y]) {
            weight = x >= run.first && x <= run.last ? Math.min(weight, run.weight) : weight;
        }
        return own.variance(x, y, expected) / weight;
    }

    @Override
    public void requireGrid(Grid grid) {
        own.requireGrid(grid);
    }

    @Override
    public String toString() {
        return own.toString();
    }
}
