package dia.basis.delta.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dia.api.basis.BasisFunction;
import dia.api.basis.BasisProvider;
import dia.api.basis.KernelPixel;
import dia.api.plugin.Options;
import dia.testkit.contract.BasisContract;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeltaProviderTest extends BasisContract {
    @Override
    protected BasisProvider provider() {
        return new DeltaProvider();
    }

    @Override
    protected List<Options> examples() {
        return List.of(Options.none(), given("radius", 0), given(given("radius", 3), "shape", "square"));
    }

    @ParameterizedTest
    @CsvSource({"0, circle, 1", "1, circle, 9", "2, circle, 21", "10, circle, 349", "13, circle, 577", "4, square, 81"})
    void hasAFunctionForEachPixelWithTheCentreFirst(int radius, String shape, int count) {
        List<BasisFunction> functions = provider()
                .create(given(given("radius", radius), "shape", shape), resources())
                .functions();
        assertThat(functions)
                .hasSize(count)
                .allMatch(function -> function.pixels().size() == 1);
        assertThat(functions.get(0).pixels()).containsExactly(KernelPixel.CENTRE);
    }
}
