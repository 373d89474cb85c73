package dia.basis.gaussian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class PixelIntegralsTest {
    @Test
    void theCentralPixelHoldsWhatTheErrorFunctionSays() {
        // A pixel spans ±1 σ, which holds 68.27% of a Gaussian along each axis.
        double expected = 2 * Math.PI * 0.25 * Math.pow(0.682689492137086, 2);
        assertThat(PixelIntegrals.of(Gaussian.of(0.5, 0), 1)[0][4]).isCloseTo(expected, within(1e-13));
    }

    @Property(tries = 40, seed = "1")
    void anOddPowerHasItsClosedForm(
            @ForAll @DoubleRange(min = 0.1, max = 6) double sigma, @ForAll @DoubleRange(min = -1, max = 1) double x) {
        double[] uv = PixelIntegrals.of(Gaussian.of(sigma, 2).centredAt(x, 0.3), 2)[4];
        for (int i = 0; i < uv.length; i++) {
            double expected = firstMoment(i % 5 - 2 - x, sigma) * firstMoment(i / 5 - 2 - 0.3, sigma);
            assertThat(uv[i]).isCloseTo(expected, within(1e-12));
        }
    }

    private static double firstMoment(double offset, double sigma) {
        return sigma
                * (Math.exp(-Math.pow((offset - 0.5) / sigma, 2) / 2)
                        - Math.exp(-Math.pow((offset + 0.5) / sigma, 2) / 2));
    }

    @Property(tries = 15, seed = "2")
    void aTurnedEllipseHasItsMoments(
            @ForAll @DoubleRange(min = 0.2, max = 1.5) double across,
            @ForAll @DoubleRange(min = -180, max = 180) double angle) {
        double[][] functions =
                PixelIntegrals.of(Gaussian.of(1.2, 4).elliptical(across, angle).centredAt(0.4, -0.2), 13);
        double flux = 2 * Math.PI * 1.2 * across;
        assertThat(Arrays.stream(functions[0]).sum()).isCloseTo(flux, within(1e-9));
        assertThat(Arrays.stream(functions[4]).sum()).isCloseTo(3 * flux, within(1e-9));
    }

    @Test
    void theAngleRunsFromXTowardsY() {
        double[] diagonal = PixelIntegrals.of(Gaussian.of(3, 0).elliptical(0.5, 45), 1)[0];
        assertThat(diagonal[8]).isGreaterThan(10 * diagonal[2]);
        assertThat(PixelIntegrals.of(Gaussian.of(3, 0).elliptical(0.5, 90), 3)[0])
                .containsExactly(PixelIntegrals.of(Gaussian.of(0.5, 0).elliptical(3, 0), 3)[0], within(1e-13));
    }
}
