package dia.core.variation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dia.api.Grid;
import dia.api.plugin.Options;
import dia.api.plugin.Resources;
import dia.api.variation.Knots;
import dia.api.variation.Quantity;
import dia.api.variation.SpatialVariation;
import dia.api.variation.SplineSpace;
import dia.api.variation.VariationProvider;
import dia.testkit.contract.VariationContract;
import java.util.List;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class VariationContractsTest {
    @Nested
    class OfPolynomials extends VariationContract {
        @Override
        protected VariationProvider provider() {
            return new Polynomials();
        }
    }

    @Nested
    class OfSplines extends VariationContract {
        @Override
        protected VariationProvider provider() {
            return new EvenSplines.Provider();
        }

        @Override
        protected List<Options> examples() {
            return List.of(
                    Options.none(),
                    EvenSplines.none().with(Quantity.SHAPE, 200, 30).options());
        }
    }

    @Test
    void onlyTheQuantitiesThatAreGivenAreSplines() {
        SpatialVariation variation = new EvenSplines.Provider()
                .create(EvenSplines.none().with(Quantity.SHAPE, 200, 30).options(), Resources.none());
        Grid grid = new Grid(1050, 390);

        assertThat(variation.splines(Quantity.SHAPE, grid)).contains(new SplineSpace(Knots.even(5), Knots.even(2), 30));
        assertThat(variation.splines(Quantity.SCALE, grid)).isEmpty();
        assertThatThrownBy(() -> variation.splines(Quantity.SHAPE, new Grid(30_000, 10)))
                .hasMessageContaining("variation.shape.spacing");
    }
}
