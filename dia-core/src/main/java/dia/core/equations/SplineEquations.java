package dia.core.equations;

import dia.api.Grid;
import dia.api.solver.SingularMatrixException;
import dia.core.model.Solution;
import dia.core.model.SpatialFunction;
import dia.core.pixels.PreparedPair;
import dia.core.pixels.RowFilter;
import dia.core.pixels.SpatialBasis;
import dia.core.run.Execution;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Minimises χ² plus the splines' penalty, for each pass of one fit. Conjugate gradients work on the pixels in 64 bits, as for {@link
 * NormalEquations}, but a {@link TiledSystem} guides them, so that nothing grows as the square of the parameters. Not thread-safe.
 */
public final class SplineEquations implements Equations {
    /** Under ten steps are usual, and some tens where a cell is hardly wider than a stroke. */
    private static final int MOST_STEPS = 200;

    /** The tiles' answer is good to a few percent, so it is not worth finding to better than the root of this. */
    private static final double GUIDE_TOLERANCE = 1e-4;

    /** Products in 32 bits bring a pass this close to its minimum, in formal errors. The next starts from a gradient in 64. */
    private static final double ROUGH = 0.1;

    private final LeastSquares problem;
    private final PreparedPair pair;
    private final SplineLayout layout;
    private final double[] parameters;
    private double[] correction;
    private double chiSquared;

    /** The noise for which the next pass is to make a new correction. */
    private @Nullable NoisyReference noise;

    private @Nullable Weights weights;
    private @Nullable TiledSystem system;

    public SplineEquations(LeastSquares problem, SplineLayout layout) {
        this.problem = problem;
        this.layout = layout;
        pair = problem.pair();
        parameters = new double[layout.size()];
        correction = new double[layout.size()];
    }

    /** About how many bytes the tiles of a model take. */
    public static long bytes(SplineLayout layout) {
        return (long) Double.BYTES
                * layout.images()
                * layout.images()
                * Tiling.along(layout.cells(SpatialBasis::across))
                * Tiling.along(layout.cells(SpatialBasis::up));
    }

    @Override
    public double allowForNoise(LeastSquares.Start start) {
        Grid grid = pair.grid();
        double scale = layout.function(layout.scale(), parameters).at(grid.width() / 2.0, grid.height() / 2.0);
        noise = new NoisyReference(problem, start, 0, scale);
        return noise.varianceInflation();
    }

    @Override
    public void solve(LeastSquares.Start start, double sigmas, Execution execution) {
        weights = start.weights();
        system = null;
        List<Tile> tiles = Tiling.of(pair, layout, problem.sample(), weights, execution);
        double[] equal = new double[tiles.size()];
        Arrays.fill(equal, 1);
        TiledSystem guide = new TiledSystem(
                layout,
                tiles,
                equal,
                execution.map(
                        layout.groups().size(),
                        g -> Modes.of(layout, layout.groups().get(g), tiles, equal)));
        system = guide;
        if (noise != null) {
            correction = correction(guide, tiles, noise.independentShare());
            noise = null;
        }
        double[] gradient = start.gradient().clone();
        double[] bent = guide.penalty(parameters);
        RowFilter.addScaled(correction, 1, gradient);
        RowFilter.addScaled(bent, -1, gradient);
        double total = start.chiSquared() + Independence.dot(parameters, bent);
        int pixels = start.weights().kept();
        ConjugateGradients step = ConjugateGradients.solve(
                vector -> {
                    double[] product = problem.times(
                            start.weights(), vector, sigmas < ROUGH || pair.isDoublePrecision(), execution);
                    RowFilter.addScaled(guide.penalty(vector), 1, product);
                    return product;
                },
                vector -> guide.solve(vector, gain -> GUIDE_TOLERANCE * gain).solution(),
                gradient,
                gain -> Math.max(
                        sigmas * sigmas * Math.min(1, (total - gain) / pixels), NormalEquations.DEEPEST_CUT * total),
                MOST_STEPS);
        if (!step.converged() && !(Math.abs(step.remaining()) < sigmas * sigmas)) {
            throw new SingularMatrixException("the solution does not converge");
        }
        RowFilter.addScaled(step.solution(), 1, parameters);
        chiSquared = Math.max(
                0,
                total
                        - step.gain()
                        - Independence.dot(parameters, guide.penalty(parameters))
                        + 2 * Independence.dot(correction, step.solution()));
    }

    /** N α of {@link NoisyReference}, tile by tile. */
    private double[] correction(TiledSystem guide, List<Tile> tiles, double share) {
        double[][] overlaps = layout.basis().overlaps(NoisyReference.smoothing(pair));
        double[] sums = new double[parameters.length];
        double[] local = new double[overlaps.length];
        for (int t = 0; t < tiles.size(); t++) {
            Tile.multiply(overlaps, guide.coefficients(parameters, t), local);
            guide.spread(
                    Arrays.copyOf(local, layout.images()), share * tiles.get(t).referenceNoise(), t, sums);
        }
        return sums;
    }

    @Override
    public Solution finish(double inflation, Execution execution) {
        List<SplineLayout.Group> groups = List.of(layout.scale(), layout.background());
        List<SpatialFunction> functions = execution.map(groups.size(), g -> {
            double[] sigmas = Objects.requireNonNull(system).sigmas(groups.get(g), NormalEquations.VARIANCE_TOLERANCE);
            Arrays.setAll(sigmas, i -> sigmas[i] * Math.sqrt(inflation));
            return groups.get(g).basis().function(groups.get(g).of(0, parameters), sigmas);
        });
        system = null;
        return Solution.ofFields(
                layout.kernel(parameters, pair.grid()), pair.footprint().pixels(), functions.get(0), functions.get(1));
    }

    @Override
    public double[] parameters() {
        return parameters.clone();
    }

    @Override
    public double chiSquared() {
        return chiSquared;
    }

    @Override
    public Weights weights() {
        return Objects.requireNonNull(weights);
    }
}
