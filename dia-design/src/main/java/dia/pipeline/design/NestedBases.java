package dia.pipeline.design;

import dia.api.basis.BasisFunction;
import dia.api.basis.BasisSet;
import java.util.ArrayList;
import java.util.List;

/**
 * Several bases as one, of which each is the beginning, so that one set of sums serves to compare them all.
 *
 * @param sizes how many functions each has
 */
record NestedBases(BasisSet basis, List<Integer> sizes) {
    /** @param bases each holds the one before */
    static NestedBases of(List<BasisSet> bases) {
        List<BasisFunction> functions = new ArrayList<>();
        List<double[]> values = new ArrayList<>();
        List<Integer> sizes = new ArrayList<>();
        for (BasisSet basis : bases) {
            int earlier = values.size();
            for (BasisFunction function : basis.functions()) {
                double[] own = function.values();
                boolean known = false;
                for (int i = 0; i < earlier && !known; i++) {
                    known = same(own, values.get(i))
                            && function.pixels()
                                    .get(0)
                                    .equals(functions.get(i).pixels().get(0));
                }
                if (!known) {
                    functions.add(function);
                    values.add(own);
                }
            }
            sizes.add(functions.size());
        }
        List<BasisFunction> all = List.copyOf(functions);
        return new NestedBases(() -> all, List.copyOf(sizes));
    }

    /** The plug-in may integrate a function more finely when it comes with higher powers. */
    private static boolean same(double[] a, double[] b) {
        double difference = 0;
        double size = 0;
        for (int i = 0; i < a.length && a.length == b.length; i++) {
            difference += Math.abs(a[i] - b[i]);
            size += Math.abs(a[i]);
        }
        return difference < 1e-4 * size;
    }
}
