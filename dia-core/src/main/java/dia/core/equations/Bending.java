package dia.core.equations;

import dia.api.variation.Knots;
import dia.core.pixels.AxisBasis;
import dia.core.pixels.SpatialBasis;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A thin plate's bending energy, ∫ f<sub>xx</sub>² + 2 f<sub>xy</sub>² + f<sub>yy</sub>² in pixels, from the differences of a
 * spline's coefficients (after Eilers and Marx 1996, Statistical Science 11, 89). No difference spans a step.
 */
final class Bending {
    private Bending() {}

    /** The differences whose squares add up to the energy; none for a polynomial. */
    static List<SpatialBasis.Support> of(SpatialBasis basis) {
        if (!(basis.across() instanceof AxisBasis.Splines across && basis.up() instanceof AxisBasis.Splines up)) {
            return List.of();
        }
        List<SpatialBasis.Support> differences = new ArrayList<>();
        for (int order = 0; order <= 2; order++) {
            for (SpatialBasis.Support inX : along(across.knots(), basis.grid().width(), order)) {
                for (SpatialBasis.Support inY : along(up.knots(), basis.grid().height(), 2 - order)) {
                    differences.add(product(basis, inX, inY, order == 1 ? Math.sqrt(2) : 1));
                }
            }
        }
        return differences;
    }

    /** Each derivative of this order, times the root of the length that it stands for. */
    private static List<SpatialBasis.Support> along(Knots knots, int pixels, int order) {
        List<SpatialBasis.Support> derivatives = new ArrayList<>();
        for (int i = 0; i + order < knots.functions(); i++) {
            double next = gap(knots, i) * pixels;
            double after = gap(knots, i + 1) * pixels;
            double[] values =
                    switch (order) {
                        case 0 -> new double[] {Math.sqrt((gap(knots, i - 1) * pixels + next) / 2)};
                        case 1 -> new double[] {-1 / Math.sqrt(next), 1 / Math.sqrt(next)};
                        default ->
                            DoubleStream.of(1 / next, -1 / next - 1 / after, 1 / after)
                                    .map(value -> value / Math.sqrt((next + after) / 2))
                                    .toArray();
                    };
            if (Arrays.stream(values).allMatch(Double::isFinite)) {
                derivatives.add(new SpatialBasis.Support(
                        IntStream.rangeClosed(i, i + order).toArray(), values));
            }
        }
        return derivatives;
    }

    /** From a coefficient's place to the next one's; 0 at a step, and beyond the ends. */
    private static double gap(Knots knots, int i) {
        return i < 0 || i + 1 >= knots.functions() ? 0 : knots.centre(i + 1) - knots.centre(i);
    }

    private static SpatialBasis.Support product(
            SpatialBasis basis, SpatialBasis.Support inX, SpatialBasis.Support inY, double factor) {
        int columns = inX.functions().length;
        int[] functions = new int[columns * inY.functions().length];
        double[] values = new double[functions.length];
        for (int k = 0; k < functions.length; k++) {
            functions[k] = basis.index(inX.functions()[k % columns], inY.functions()[k / columns]);
            values[k] = factor * inX.values()[k % columns] * inY.values()[k / columns];
        }
        return new SpatialBasis.Support(functions, values);
    }
}
