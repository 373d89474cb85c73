package dia.basis.gaussian.internal;

import static dia.basis.gaussian.internal.GaussianProvider.ACROSS;
import static dia.basis.gaussian.internal.GaussianProvider.ANGLE;
import static dia.basis.gaussian.internal.GaussianProvider.DEGREE;
import static dia.basis.gaussian.internal.GaussianProvider.SIGMA;
import static dia.basis.gaussian.internal.GaussianProvider.SPATIAL_DEGREE;
import static dia.basis.gaussian.internal.GaussianProvider.X;
import static dia.basis.gaussian.internal.GaussianProvider.Y;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dia.api.ConfigurationException;
import dia.api.basis.BasisFunction;
import dia.api.basis.BasisProvider;
import dia.api.plugin.Options;
import dia.basis.gaussian.Gaussian;
import dia.basis.gaussian.GaussianBasis;
import dia.testkit.contract.BasisContract;
import java.util.List;
import org.junit.jupiter.api.Test;

class GaussianProviderTest extends BasisContract {
    private static final Options ELLIPSE = Options.of(SIGMA, 3.0)
            .with(DEGREE, 1)
            .with(ACROSS, 1.5)
            .with(ANGLE, 30.0)
            .with(X, 1.0)
            .with(Y, -2.0)
            .with(SPATIAL_DEGREE, 1);

    @Override
    protected BasisProvider provider() {
        return new GaussianProvider();
    }

    @Override
    protected List<Options> examples() {
        return List.of(Options.none(), given("pixelRadius", 1), given("components", List.of(ELLIPSE, Options.none())));
    }

    private List<BasisFunction> functions(Options options) {
        return provider().create(options, resources()).functions();
    }

    @Test
    void givesTheStandardFunctionsByDefault() {
        assertThat(functions(Options.none()))
                .hasSize(53)
                .usingRecursiveComparison()
                .isEqualTo(GaussianBasis.standard(10).functions());
    }

    @Test
    void passesOnEveryOption() {
        Options pixels = given(given(given("radius", 4), "pixelRadius", 2), "pixelDegree", 0);
        List<BasisFunction> functions = functions(given(pixels, "components", List.of(ELLIPSE)));
        Gaussian ellipse = Gaussian.of(3, 1).elliptical(1.5, 30).centredAt(1, -2);
        assertThat(functions.get(0).values())
                .isEqualTo(
                        GaussianBasis.of(4, List.of(ellipse)).functions().get(0).values());
        assertThat(functions.subList(0, 3))
                .allMatch(function -> function.degree().orElseThrow() == 1);
        assertThat(functions.subList(3, functions.size()))
                .hasSize(21)
                .allMatch(function ->
                        function.pixels().size() == 1 && function.degree().orElseThrow() == 0);
    }

    @Test
    void refusesOptionsThatDoNotFitTogether() {
        assertRefused(given("pixelRadius", 11), "pixelRadius: must be from 0 to the radius, 10, not 11");
        assertRefused(given("pixelDegree", 1), "give pixelRadius");
        assertRefused(given("components", List.of()), "at least one Gaussian");
        assertRefused(given("components", List.of(Options.of(X, 12.0))), "outside the kernel of radius 10");
    }

    private void assertRefused(Options options, String message) {
        assertThatThrownBy(() -> functions(options))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining(message);
    }
}
