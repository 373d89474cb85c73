package dia.testkit.contract;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dia.api.basis.BasisFunction;
import dia.api.basis.BasisProvider;
import dia.api.basis.BasisSet;
import dia.api.basis.KernelPixel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The contract of a {@link BasisSet} and its provider. */
public abstract class BasisContract extends ProviderContract<BasisSet> {
    /** The fit's own limits: the least share of a function that is new, and of the first that is flux. */
    private static final double LEAST_NEW = 1e-11;

    private static final double LEAST_SUM = 1e-8;

    protected BasisContract() {
        super(BasisProvider.class);
    }

    @Test
    final void beginsWithAFunctionThatCarriesFlux() {
        for (BasisSet basis : parts()) {
            assertFalse(basis.functions().isEmpty(), "a basis needs at least one function");
            double[] values = basis.functions().get(0).values();
            assertTrue(
                    Math.abs(Arrays.stream(values).sum())
                            > LEAST_SUM * Arrays.stream(values).map(Math::abs).sum(),
                    "the first function carries the photometric scale, and must not sum to zero");
        }
    }

    @Test
    final void hasIndependentFunctions() {
        for (BasisSet basis : parts()) {
            List<double[]> functions = spread(basis.functions());
            for (int q = 0; q < functions.size(); q++) {
                double[] function = functions.get(q);
                double whole = Math.sqrt(dot(function, function));
                // Gram-Schmidt twice over, since once loses orthogonality among nearly dependent functions.
                for (int k = 0; k < 2 * q; k++) {
                    double[] earlier = functions.get(k % q);
                    double overlap = dot(earlier, function);
                    Arrays.setAll(function, i -> function[i] - overlap * earlier[i]);
                }
                double left = Math.sqrt(dot(function, function));
                assertTrue(left > LEAST_NEW * whole, "function " + (q + 1) + " is a combination of those before it");
                Arrays.setAll(function, i -> function[i] / left);
            }
        }
    }

    @Test
    final void alwaysGivesTheSameFunctions() {
        List<BasisSet> bases = parts();
        List<BasisSet> twins = parts();
        for (int i = 0; i < bases.size(); i++) {
            BasisSet basis = bases.get(i);
            assertTrue(contents(basis).equals(contents(twins.get(i))), "the same options must give the same functions");
            assertSameOnThreads(thread -> contents(basis), "every call must give the same functions");
        }
    }

    private static List<Object> contents(BasisSet basis) {
        List<Object> contents = new ArrayList<>();
        for (BasisFunction function : basis.functions()) {
            contents.add(List.of(function.pixels(), Arrays.toString(function.values()), function.degree()));
        }
        return contents;
    }

    /** Each function's values on all the pixels that any of them covers. */
    private static List<double[]> spread(List<BasisFunction> functions) {
        Map<KernelPixel, Integer> places = new HashMap<>();
        functions.forEach(function -> function.pixels().forEach(pixel -> places.putIfAbsent(pixel, places.size())));
        List<double[]> spread = new ArrayList<>();
        for (BasisFunction function : functions) {
            double[] dense = new double[places.size()];
            double[] values = function.values();
            for (int i = 0; i < values.length; i++) {
                dense[places.getOrDefault(function.pixels().get(i), -1)] = values[i];
            }
            spread.add(dense);
        }
        return spread;
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
