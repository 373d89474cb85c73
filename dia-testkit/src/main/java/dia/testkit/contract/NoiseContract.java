package dia.testkit.contract;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dia.api.DataException;
import dia.api.Grid;
import dia.api.Image;
import dia.api.noise.NoiseModel;
import dia.api.noise.NoiseProvider;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The contract of a {@link NoiseModel} and its provider. */
public abstract class NoiseContract extends ProviderContract<NoiseModel> {
    private static final double ORDINARY = 1000;
    private static final List<Double> EXPECTED = List.of(-1e6, -1.0, 0.0, 1e-6, 1.0, ORDINARY, 1e9);

    protected NoiseContract() {
        super(NoiseProvider.class);
    }

    /** The size of a target that the examples describe: by default, 64 × 48. */
    protected Grid grid() {
        return new Grid(64, 48);
    }

    private static double[] variances(NoiseModel model, Grid grid, double expected) {
        return Image.doubles(grid, (x, y) -> model.variance(x, y, expected)).toDoubleArray();
    }

    @Test
    final void neverGivesANegativeVariance() {
        for (NoiseModel model : parts()) {
            model.requireGrid(grid());
            for (double expected : EXPECTED) {
                assertTrue(
                        Arrays.stream(variances(model, grid(), expected)).noneMatch(variance -> variance < 0),
                        "a variance is negative for an expected value of " + expected);
            }
        }
    }

    @Test
    final void leavesPixelsToFit() {
        for (NoiseModel model : parts()) {
            model.requireGrid(grid());
            assertTrue(
                    Arrays.stream(variances(model, grid(), ORDINARY))
                            .anyMatch(variance -> variance > 0 && Double.isFinite(variance)),
                    "no pixel has a positive, finite variance for an expected value of " + ORDINARY);
        }
    }

    @Test
    final void dependsOnItsArgumentsAlone() {
        for (NoiseModel model : parts()) {
            model.requireGrid(grid());
            assertSameOnThreads(
                    thread -> Arrays.toString(variances(model, grid(), ORDINARY * thread)),
                    "the same pixel and expected value must always give the same variance");
        }
    }

    @Test
    final void refusesATargetThatItCannotDescribe() {
        Grid larger = new Grid(grid().width() + 7, grid().height() + 5);
        for (NoiseModel model : parts()) {
            if (accepts(model, larger)) {
                assertDoesNotThrow(
                        () -> variances(model, larger, ORDINARY),
                        "requireGrid must throw DataException for a target whose pixels the model cannot give");
            }
        }
    }

    private static boolean accepts(NoiseModel model, Grid grid) {
        try {
            model.requireGrid(grid);
            return true;
        } catch (DataException refused) {
            return false;
        }
    }
}
