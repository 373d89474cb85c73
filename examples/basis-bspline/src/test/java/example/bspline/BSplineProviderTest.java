package example.bspline;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dia.api.ConfigurationException;
import dia.api.basis.BasisProvider;
import dia.api.plugin.Options;
import dia.api.plugin.Resources;
import dia.testkit.contract.BasisContract;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The contract's tests are inherited; the others are about splines. */
class BSplineProviderTest extends BasisContract {
    @Override
    protected BasisProvider provider() {
        return new BSplineProvider();
    }

    @Override
    protected List<Options> examples() {
        return List.of(
                Options.none(),
                Options.of(BSplineProvider.RADIUS, 1),
                Options.of(BSplineProvider.RADIUS, 4).with(BSplineProvider.GROWTH, 1.0),
                Options.of(BSplineProvider.RADIUS, 14).with(BSplineProvider.SPACING, 2.5));
    }

    @Test
    void evenKnotsGiveTheTextbookSpline() {
        Knots knots = new Knots(6, 2, 0, 1);
        assertEquals(2 / 3.0, knots.spline(1, 2), 1e-15);
        assertEquals(23 / 48.0, knots.spline(1, 3), 1e-15);
        assertEquals(1 / 6.0, knots.spline(1, 0), 1e-15);
        assertEquals(0, knots.spline(1, 6));
    }

    @Test
    void unevenSplinesSumToOneAwayFromTheEdge() {
        Knots knots = new Knots(8, 1, 0, 1.5);
        for (int offset = -4; offset <= 4; offset++) {
            double sum = 0;
            for (int number = -knots.last(); number <= knots.last(); number++) {
                sum += knots.spline(number, offset);
            }
            assertEquals(1, sum, 1e-14);
        }
    }

    @Test
    void theDefaultsGiveElevenSplinesASide() {
        assertEquals(
                121,
                provider().create(Options.none(), Resources.none()).functions().size());
    }

    @Test
    void knotsBeyondTheKernelAreRefused() {
        Options options = Options.of(BSplineProvider.SPACING, 9.0);
        assertThrows(ConfigurationException.class, () -> provider().create(options, Resources.none()));
    }
}
