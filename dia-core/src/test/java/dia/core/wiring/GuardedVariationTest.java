package dia.core.wiring;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dia.api.ConfigurationException;
import dia.api.Grid;
import dia.api.plugin.Options;
import dia.api.plugin.Resources;
import dia.api.variation.Knots;
import dia.api.variation.Quantity;
import dia.api.variation.SpatialVariation;
import dia.api.variation.SplineSpace;
import dia.api.variation.VariationProvider;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class GuardedVariationTest {
    private static final Grid GRID = new Grid(100, 100);

    private static SpatialVariation guarded(SpatialVariation variation) {
        VariationProvider provider = new VariationProvider() {
            @Override
            public String name() {
                return "amplifiers";
            }

            @Override
            public String description() {
                return "A step between two amplifiers.";
            }

            @Override
            public SpatialVariation create(Options options, Resources resources) {
                return variation;
            }
        };
        return Guards.around(PartKind.VARIATION, new Plugin(PartKind.VARIATION, provider, "lab.jar"), variation);
    }

    @Test
    void knotsOutsideTheFrameAreLaidAtThePlugInsDoor() {
        SpatialVariation inPixels =
                (quantity, grid) -> Optional.of(new SplineSpace(Knots.at(1, 50, 50), Knots.even(1), 10));

        assertThatThrownBy(() -> guarded(inPixels).splines(Quantity.SCALE, GRID))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContainingAll("amplifiers", "knots rise");
    }

    @Test
    void soIsAMissingAnswer() {
        assertThatThrownBy(() -> guarded((quantity, grid) -> null).splines(Quantity.SHAPE, GRID))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContainingAll("amplifiers", "null");
    }
}
