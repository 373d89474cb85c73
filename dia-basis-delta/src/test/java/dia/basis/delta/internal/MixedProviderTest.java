package dia.basis.delta.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dia.api.ConfigurationException;
import dia.api.basis.BasisFunction;
import dia.api.basis.BasisProvider;
import dia.api.plugin.Options;
import dia.testkit.contract.BasisContract;
import java.util.List;
import org.junit.jupiter.api.Test;

class MixedProviderTest extends BasisContract {
    @Override
    protected BasisProvider provider() {
        return new MixedProvider();
    }

    @Override
    protected List<Options> examples() {
        return List.of(Options.none(), given("radius", 5), given(given("radius", 4), "innerRadius", 0));
    }

    @Test
    void givesThePapersPixelsAndBoxesWithTheirOwnDegree() {
        List<BasisFunction> functions =
                provider().create(given("outerDegree", 0), resources()).functions();
        assertThat(functions.subList(0, 177))
                .allMatch(function ->
                        function.pixels().size() == 1 && function.degree().isEmpty());
        assertThat(functions.subList(177, functions.size()))
                .hasSize(56)
                .allMatch(box -> box.pixels().size() == 9 && box.degree().orElseThrow() == 0);
    }

    @Test
    void refusesAnInnerCircleThatIsTheLarger() {
        assertThatThrownBy(() -> provider().create(given("innerRadius", 14), resources()))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContainingAll("innerRadius", "13", "14");
    }
}
