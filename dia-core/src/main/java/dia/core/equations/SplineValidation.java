package dia.core.equations;

import dia.api.Grid;
import dia.api.solver.SingularMatrixException;
import dia.api.variation.Quantity;
import dia.api.variation.SpatialVariation;
import dia.api.variation.SplineSpace;
import dia.core.run.Execution;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** As {@link CrossValidation}, for models that may have splines. Each patch is a {@link Tile}. Not thread-safe. */
public final class SplineValidation {
    private static final int FOLDS = 4;

    /** A fit stops this far above its least χ² for each patch, which is far less than a gain that counts. */
    private static final double TOLERANCE = 0.02;

    private final KernelBasis basis;
    private final Grid grid;
    private final List<Patch> patches;
    private final double[] weights;

    /** By the number of functions. */
    private final Map<Integer, List<Tile>> tiles = new HashMap<>();

    /** By the images of a group. */
    private final Map<String, Modes> modes = new HashMap<>();

    /** @param weights how much each patch counts in the fits; each is predicted whatever its weight */
    public SplineValidation(Patches source, List<Patch> patches, double[] weights) {
        basis = source.basis();
        grid = source.usable().grid();
        this.patches = patches;
        this.weights = weights.clone();
    }

    /** Each patch as the other folds predict it, unless they cannot determine the model. The trial's smoothness is not used. */
    public Optional<List<Patch.Prediction>> heldOut(
            CrossValidation.Trial trial, SpatialVariation variation, Execution execution) {
        return predict(trial, variation, FOLDS, execution);
    }

    /** Each patch as the model that was fitted to all predicts it. */
    public Optional<List<Patch.Prediction>> inSample(
            CrossValidation.Trial trial, SpatialVariation variation, Execution execution) {
        return predict(trial, variation, 1, execution);
    }

    private Optional<List<Patch.Prediction>> predict(
            CrossValidation.Trial trial, SpatialVariation variation, int folds, Execution execution) {
        Optional<SplineSpace> shape = variation.splines(Quantity.SHAPE, grid);
        int[] degrees = new int[trial.functions()];
        Arrays.setAll(
                degrees,
                q -> shape.isPresent() && q < variation.functions() ? SplineLayout.SPLINE : trial.shapeDegree());
        degrees[0] = trial.scaleDegree();
        SplineLayout layout =
                new SplineLayout(basis.first(degrees), grid, variation.splines(Quantity.SCALE, grid), shape);
        List<Tile> own = tiles.computeIfAbsent(
                degrees.length,
                functions ->
                        patches.stream().map(patch -> tile(patch, functions)).toList());
        List<Modes> guides = layout.groups().stream()
                .map(group -> modes.computeIfAbsent(
                        Arrays.toString(group.images()), images -> Modes.of(layout, group, own, weights)))
                .toList();
        Patch.Prediction[] predictions = new Patch.Prediction[patches.size()];
        try {
            execution.forEach(folds, fold -> {
                double[] fitted = new double[weights.length];
                Arrays.setAll(fitted, i -> folds > 1 && i % folds == fold ? 0 : weights[i]);
                TiledSystem system = new TiledSystem(layout, own, fitted, guides);
                double[] beta = new double[layout.size()];
                for (int i = 0; i < fitted.length; i++) {
                    system.spread(patches.get(i).withTarget(degrees.length), fitted[i], i, beta);
                }
                ConjugateGradients solved = system.solve(beta, gain -> TOLERANCE * fitted.length);
                if (!solved.converged()) {
                    throw new SingularMatrixException("the solution does not converge");
                }
                for (int i = fold; i < predictions.length; i += folds) {
                    predictions[i] = patches.get(i).predict(system.coefficients(solved.solution(), i));
                }
            });
        } catch (SingularMatrixException undetermined) {
            return Optional.empty();
        }
        return Optional.of(List.of(predictions));
    }

    private static Tile tile(Patch patch, int functions) {
        return new Tile(patch.centre().x(), patch.centre().y(), patch.products(functions), patch.referenceNoise());
    }
}
