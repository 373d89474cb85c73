package dia.testkit.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dia.api.Grid;
import dia.api.variation.Quantity;
import dia.api.variation.SpatialVariation;
import dia.api.variation.SplineSpace;
import dia.api.variation.VariationProvider;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** The contract of a {@link SpatialVariation} and its provider. */
public abstract class VariationContract extends ProviderContract<SpatialVariation> {
    /** A stamp, a strip and a survey's chip. */
    private static final List<Grid> GRIDS = List.of(new Grid(64, 64), new Grid(900, 40), new Grid(2048, 4096));

    protected VariationContract() {
        super(VariationProvider.class);
    }

    @Test
    final void answersForEveryQuantityOnAnyFrame() {
        for (SpatialVariation variation : parts()) {
            answers(variation).forEach(answer -> assertNotNull(answer, "a polynomial is an empty answer, not null"));
            assertTrue(variation.functions() >= 2, "the first function is the scale's, so the shape needs a second");
        }
    }

    @Test
    final void alwaysGivesTheSameSplines() {
        List<SpatialVariation> variations = parts();
        List<SpatialVariation> twins = parts();
        for (int i = 0; i < variations.size(); i++) {
            SpatialVariation variation = variations.get(i);
            assertEquals(answers(variation), answers(twins.get(i)), "the same options must give the same splines");
            assertSameOnThreads(thread -> answers(variation), "every call must give the same splines");
        }
    }

    private static List<Optional<SplineSpace>> answers(SpatialVariation variation) {
        return GRIDS.stream()
                .flatMap(grid -> Arrays.stream(Quantity.values()).map(quantity -> variation.splines(quantity, grid)))
                .toList();
    }
}
