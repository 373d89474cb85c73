package dia.pipeline.design;

import static org.assertj.core.api.Assertions.assertThat;

import dia.api.basis.BasisFunction;
import dia.core.equations.KernelBasis;
import dia.core.wiring.Configuration;
import dia.core.wiring.Plugins;
import dia.core.wiring.Wiring;
import dia.pipeline.configuration.Keys;
import dia.pipeline.inspect.SecondMoments;
import java.util.List;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;

class RecipesTest {
    private static final Configuration EMPTY = Configuration.empty(Keys.vocabulary(Plugins.installed()));
    private static final Wiring WIRING = Wiring.of(EMPTY);

    /** The radius is any that a user might give, and not only the one that suits the widths. */
    @Property(tries = 120, seed = "5")
    void eachTierIsIndependentAndIsTheBeginningOfTheNext(
            @ForAll @DoubleRange(min = 0.6, max = 4) double sharp,
            @ForAll @DoubleRange(min = 0, max = 5) double along,
            @ForAll @DoubleRange(min = 0, max = 5) double across,
            @ForAll @IntRange(min = 0, max = 14) int radius) {
        SecondMoments growth = new SecondMoments(along * along, 0, across * across).mapped(0.8, -0.6, 0.6, 0.8);
        SecondMoments narrow = SecondMoments.round(sharp);
        Recipes recipes = new Recipes(new Widths(narrow, narrow.plus(growth), 0.5, Optional.empty(), false), radius);
        Recipes.Nested nested = recipes.nested(recipes.tiers(), EMPTY, WIRING);

        for (int tier = 0; tier < recipes.tiers(); tier++) {
            assertThat(WIRING.basis(recipes.with(tier, EMPTY)).functions())
                    .hasSize(nested.sizes().get(tier));
        }
        List<BasisFunction> functions = nested.basis().functions();
        assertThat(new KernelBasis("nested", functions, new int[functions.size()])
                        .footprint()
                        .radius())
                .isEqualTo(radius);
    }
}
