package dia.pipeline.design;

import static org.assertj.core.api.Assertions.assertThat;

import dia.api.basis.BasisFunction;
import dia.api.basis.BasisSet;
import dia.core.equations.KernelBasis;
import dia.pipeline.arrangement.Widths;
import dia.pipeline.inspect.SecondMoments;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;

class GaussianBasesTest {

    /** The radius is any that a user might give, and not only the one that suits the widths. */
    @Property(tries = 120, seed = "5")
    void eachTierIsIndependentAndIsTheBeginningOfTheNext(
            @ForAll @DoubleRange(min = 0.6, max = 4) double sharp,
            @ForAll @DoubleRange(min = 0, max = 5) double along,
            @ForAll @DoubleRange(min = 0, max = 5) double across,
            @ForAll @IntRange(min = 0, max = 14) int radius) {
        SecondMoments growth = new SecondMoments(along * along, 0, across * across).mapped(0.8, -0.6, 0.6, 0.8);
        SecondMoments narrow = SecondMoments.round(sharp);
        GaussianBases recipes = new GaussianBases(new Widths(narrow, narrow.plus(growth), 0.5), radius, radius);
        List<BasisSet> tiers = IntStream.range(0, recipes.tiers())
                .mapToObj(tier -> Requests.installed(recipes.tier(tier)).orElseThrow())
                .toList();

        NestedBases nested = NestedBases.of(tiers);

        assertThat(nested.sizes())
                .isEqualTo(tiers.stream().map(tier -> tier.functions().size()).toList());
        List<BasisFunction> functions = nested.basis().functions();
        assertThat(new KernelBasis("nested", functions, new int[functions.size()])
                        .footprint()
                        .radius())
                .isEqualTo(radius);
    }
}
