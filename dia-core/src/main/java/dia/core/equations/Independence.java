package dia.core.equations;

import dia.api.ConfigurationException;
import dia.api.basis.BasisFunction;
import dia.core.pixels.Footprint;
import dia.core.pixels.RowFilter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Checks that a basis is linearly independent, so that a singular matrix can only be the data's doing. It uses
 * Gram-Schmidt, twice over: a solver could only be given the functions' products, which square the condition number.
 */
final class Independence {
    /** A function is dependent if less than this share of it is new. */
    private static final double LEAST_NEW = 1e-11;

    private Independence() {}

    /** Single pixels are eliminated outright, which leaves little to do for the large delta bases. */
    static void require(String name, List<BasisFunction> functions, Footprint footprint) {
        boolean[] taken = new boolean[footprint.size()];
        List<Integer> others = new ArrayList<>();
        for (int q = 0; q < functions.size(); q++) {
            BasisFunction function = functions.get(q);
            int tap = footprint.tapOf(function.pixels().get(0));
            if (function.pixels().size() == 1 && function.values()[0] != 0 && !taken[tap]) {
                taken[tap] = true;
            } else {
                others.add(q);
            }
        }
        List<double[]> orthonormal = new ArrayList<>();
        for (int q : others) {
            double[] function = KernelBasis.spread(functions.get(q), footprint);
            double whole = Math.sqrt(dot(function, function));
            Arrays.setAll(function, t -> taken[t] ? 0 : function[t]);
            for (int round = 0; round < 2; round++) {
                orthonormal.forEach(earlier -> RowFilter.addScaled(earlier, -dot(earlier, function), function));
            }
            double left = Math.sqrt(dot(function, function));
            if (!(left > LEAST_NEW * whole)) {
                throw new ConfigurationException("the basis " + name + " is linearly dependent: function " + (q + 1)
                        + " of " + functions.size() + " is a combination of the others on its " + footprint.size()
                        + " kernel pixels; use fewer functions or a larger kernel");
            }
            Arrays.setAll(function, t -> function[t] / left);
            orthonormal.add(function);
        }
    }

    static double dot(double[] a, double[] b) {
        double even = 0;
        double odd = 0;
        int i = 0;
        for (; i + 1 < a.length; i += 2) {
            even += a[i] * b[i];
            odd += a[i + 1] * b[i + 1];
        }
        return i < a.length ? even + odd + a[i] * b[i] : even + odd;
    }
}
