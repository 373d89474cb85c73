package dia.core.equations;

import dia.api.ConfigurationException;
import dia.api.basis.BasisFunction;
import dia.api.basis.KernelPixel;
import dia.core.model.Kernel;
import dia.core.pixels.Footprint;
import dia.core.pixels.RowFilter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A plug-in's functions as the fit uses them: the first sums to one, and the others to zero (Bramich et al. 2013,
 * equation 16).
 *
 * <p>Functions that mostly cover few pixels, as deltas and boxes do, are kept sparse. Otherwise the zero-sum functions
 * of each degree are made orthonormal, in order, which keeps the model and mends the conditioning.
 */
public final class KernelBasis {
    /** Up to this share of non-zero values, gathering them one by one beats the dense loop. */
    private static final double SPARSE = 0.15;

    /** The first function's sum must be at least this share of its absolute sum. */
    private static final double LEAST_SUM = 1e-8;

    /** A function's non-zero values, and the footprint's taps on which they lie. */
    record Function(int[] taps, double[] values) {
        static Function of(double[] dense, boolean dropZeros) {
            int[] taps = new int[dense.length];
            double[] values = new double[dense.length];
            int count = 0;
            for (int t = 0; t < dense.length; t++) {
                if (dense[t] != 0 || !dropZeros) {
                    taps[count] = t;
                    values[count++] = dense[t];
                }
            }
            return new Function(Arrays.copyOf(taps, count), Arrays.copyOf(values, count));
        }

        void addTo(double[] kernel, double factor) {
            for (int i = 0; i < taps.length; i++) {
                kernel[taps[i]] += factor * values[i];
            }
        }

        double dot(double[] kernel) {
            double sum = 0;
            for (int i = 0; i < taps.length; i++) {
                sum += values[i] * kernel[taps[i]];
            }
            return sum;
        }
    }

    private final Footprint footprint;
    private final int[] degrees;
    private final List<Function> functions = new ArrayList<>();
    private final boolean sparse;

    /** Row j gives working function j as a sum of the normalised ones; there are no rows if they are the same. */
    private final double[][] mixing;

    /**
     * @param name what messages call the basis
     * @param degrees the degree of each function
     */
    public KernelBasis(String name, List<BasisFunction> given, int[] degrees) {
        this.degrees = degrees.clone();
        List<KernelPixel> covered = new ArrayList<>();
        given.forEach(function -> covered.addAll(function.pixels()));
        footprint = new Footprint(covered, 0);
        Independence.require(name, given, footprint);
        double[] first = unitSum(name, spread(given.get(0), footprint));
        long values =
                covered.size() + (long) given.size() * given.get(0).pixels().size();
        sparse = values < SPARSE * given.size() * footprint.size();
        mixing = new double[sparse ? 0 : given.size()][given.size()];
        for (int q = 0; q < given.size(); q++) {
            double[] function = q == 0 ? first : spread(given.get(q), footprint);
            if (q > 0) {
                RowFilter.addScaled(first, -sum(function), function);
            }
            if (!sparse) {
                orthonormalise(q, function, first);
            }
            functions.add(Function.of(function, sparse));
        }
    }

    private KernelBasis(KernelBasis whole, int[] degrees) {
        this.degrees = degrees.clone();
        footprint = whole.footprint;
        sparse = whole.sparse;
        mixing = whole.mixing;
        functions.addAll(whole.functions.subList(0, degrees.length));
    }

    /** The first few working functions, with other degrees. */
    KernelBasis first(int[] theirDegrees) {
        return new KernelBasis(this, theirDegrees);
    }

    /** A function's value on every tap. */
    static double[] spread(BasisFunction function, Footprint footprint) {
        double[] dense = new double[footprint.size()];
        double[] values = function.values();
        for (int i = 0; i < values.length; i++) {
            dense[footprint.tapOf(function.pixels().get(i))] = values[i];
        }
        return dense;
    }

    private static double[] unitSum(String name, double[] function) {
        double sum = sum(function);
        if (!(Math.abs(sum) > LEAST_SUM * Arrays.stream(function).map(Math::abs).sum())) {
            throw new ConfigurationException("the first function of the basis " + name
                    + " sums to zero, so it cannot carry the photometric scale; put a function with flux first");
        }
        Arrays.setAll(function, t -> function[t] / sum);
        return function;
    }

    private static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }

    /** Gram-Schmidt, twice over, since once loses orthogonality among nearly dependent functions. */
    private void orthonormalise(int q, double[] function, double[] first) {
        mixing[q][q] = 1;
        for (int round = 0; q > 0 && round < 2; round++) {
            for (int earlier = 1; earlier < q; earlier++) {
                if (degrees[earlier] == degrees[q]) {
                    double overlap = Independence.dot(functions.get(earlier).values(), function);
                    RowFilter.addScaled(functions.get(earlier).values(), -overlap, function);
                    RowFilter.addScaled(mixing[earlier], -overlap, mixing[q]);
                }
            }
            double norm = Math.sqrt(Independence.dot(function, function));
            Arrays.setAll(function, t -> function[t] / norm);
            Arrays.setAll(mixing[q], j -> mixing[q][j] / norm);
            // Dividing by a small norm magnifies the rounding error of the sum, which must stay zero.
            RowFilter.addScaled(first, -sum(function), function);
        }
    }

    public Footprint footprint() {
        return footprint;
    }

    public int size() {
        return functions.size();
    }

    public int degree(int function) {
        return degrees[function];
    }

    /** A working function as a kernel. */
    Kernel pixels(int q) {
        int radius = footprint.radius();
        List<KernelPixel> pixels = footprint.pixels();
        double[][] square = new double[2 * radius + 1][2 * radius + 1];
        Function function = functions.get(q);
        for (int i = 0; i < function.taps.length; i++) {
            KernelPixel pixel = pixels.get(function.taps[i]);
            square[pixel.s() + radius][pixel.r() + radius] = function.values[i];
        }
        return Kernel.of(radius, (r, s) -> square[s + radius][r + radius]);
    }

    /** The sum over the taps of each working function times each other, once that has been smoothed. */
    double[][] overlaps(Kernel smoothing) {
        List<KernelPixel> pixels = footprint.pixels();
        double[][] overlaps = new double[size()][size()];
        for (int q = 0; q < overlaps.length; q++) {
            Kernel smooth = pixels(q).followedBy(smoothing);
            double[] taps = new double[pixels.size()];
            Arrays.setAll(taps, t -> smooth.get(pixels.get(t).r(), pixels.get(t).s()));
            Arrays.setAll(overlaps[q], other -> functions.get(other).dot(taps));
        }
        return overlaps;
    }

    boolean isSparse() {
        return sparse;
    }

    Function function(int q) {
        return functions.get(q);
    }

    /** How much of normalised function q there is in working function j. */
    double mixing(int j, int q) {
        return sparse ? (j == q ? 1 : 0) : mixing[j][q];
    }
}
