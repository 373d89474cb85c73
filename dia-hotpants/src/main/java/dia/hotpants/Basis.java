package dia.hotpants;

import dia.api.ConfigurationException;
import dia.api.Image;
import dia.api.basis.BasisFunction;
import dia.api.basis.BasisSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The functions that the kernel table's coefficients multiply. The first sums to one and the others to zero. Each is
 * held as dia applies it, which is turned by half a circle from HOTPANTS's convolution.
 */
final class Basis {
    /** A function of which less is new would get a coefficient too large for its sum to survive in 64 bits. */
    private static final double LEAST_NEW = 1e-7;

    private static final int MAX_DEGREE = 20;

    /** One width, and the degree of the polynomial that multiplies it. */
    record Gaussian(int degree, double sigma) {}

    private final int radius;
    private final List<Gaussian> gaussians;
    private final List<double[]> functions;
    private final List<Integer> independent = new ArrayList<>();

    private Basis(int radius, List<Gaussian> gaussians, List<double[]> functions) {
        this.radius = radius;
        this.gaussians = List.copyOf(gaussians);
        this.functions = List.copyOf(functions);
        List<double[]> orthonormal = new ArrayList<>();
        for (int q = 0; q < functions.size(); q++) {
            double[] rest = functions.get(q).clone();
            // Against the first function's size as well, because what is left of a repeated function is only rounding.
            double whole = Math.max(norm(rest), norm(functions.get(0)));
            for (int round = 0; round < 2; round++) {
                orthonormal.forEach(earlier -> add(rest, -dot(earlier, rest), earlier));
            }
            if (norm(rest) > LEAST_NEW * whole) {
                orthonormal.add(scaled(rest, 1 / norm(rest)));
                independent.add(q);
            }
        }
    }

    /** The Gaussians of {@code -ng}. */
    static List<Gaussian> gaussians(Arguments given) {
        List<String> words = given.values(Flag.NG);
        List<Gaussian> gaussians = new ArrayList<>();
        for (int i = 1; i < words.size(); i += 2) {
            gaussians.add(new Gaussian(
                    Arguments.whole(Flag.NG, words.get(i), 0, MAX_DEGREE),
                    Arguments.positive(Flag.NG, words.get(i + 1))));
        }
        return gaussians;
    }

    /**
     * The functions u^i v^j exp(−(u² + v²)/2σ²) at the pixels' centres, with i outermost (Alard 2000, A&amp;AS 144, 363).
     * Those even in u and in v are scaled to a sum of one, and then lose the first.
     */
    static Basis of(int radius, List<Gaussian> gaussians) {
        int side = 2 * radius + 1;
        List<double[]> functions = new ArrayList<>();
        for (Gaussian gaussian : gaussians) {
            for (int i = 0; i <= gaussian.degree(); i++) {
                for (int j = 0; i + j <= gaussian.degree(); j++) {
                    double[] alongX = profile(radius, gaussian.sigma(), i);
                    double[] alongY = profile(radius, gaussian.sigma(), j);
                    double[] function = new double[side * side];
                    Arrays.setAll(function, k -> alongX[k % side] * alongY[k / side]);
                    double sum = sum(function);
                    boolean hasFlux = i % 2 == 0 && j % 2 == 0 && sum > Double.MIN_NORMAL;
                    append(functions, hasFlux ? scaled(function, 1 / sum) : function);
                }
            }
        }
        return new Basis(radius, gaussians, functions);
    }

    private static double[] profile(int radius, double sigma, int power) {
        double[] values = new double[2 * radius + 1];
        Arrays.setAll(values, k -> Math.pow(radius - k, power) * Math.exp(-Math.pow((radius - k) / sigma, 2) / 2));
        return values;
    }

    /** The square images of {@code -pca}. */
    static Basis of(List<String> names, InputFiles files) {
        List<double[]> functions = new ArrayList<>();
        int side = 0;
        for (String name : names) {
            Image image = files.pixels(name);
            side = functions.isEmpty() ? image.width() : side;
            if (image.width() != side
                    || image.height() != side
                    || side % 2 == 0
                    || side / 2 > BasisFunction.MAX_RADIUS) {
                throw new ConfigurationException("-pca: " + name + " has " + image.grid()
                        + " pixels; the images must be squares of one odd size, up to "
                        + (2 * BasisFunction.MAX_RADIUS + 1));
            }
            double[] values = image.toDoubleArray();
            double sum = sum(values);
            if (!Double.isFinite(sum) || (functions.isEmpty() && Math.abs(sum) <= LEAST_NEW * norm(values))) {
                throw new ConfigurationException("-pca: " + name + " sums to " + sum
                        + "; every pixel must be finite, and the first image must carry flux");
            }
            double[] turned = new double[values.length];
            Arrays.setAll(turned, k -> values[values.length - 1 - k]);
            append(functions, functions.isEmpty() ? scaled(turned, 1 / sum) : turned);
        }
        return new Basis(side / 2, List.of(), functions);
    }

    private static void append(List<double[]> functions, double[] function) {
        if (!functions.isEmpty()) {
            add(function, -sum(function), functions.get(0));
        }
        functions.add(function);
    }

    int radius() {
        return radius;
    }

    int size() {
        return functions.size();
    }

    /** None for a basis of images. */
    List<Gaussian> gaussians() {
        return gaussians;
    }

    /** Adds a multiple of one function to a kernel, which runs row by row. */
    void addTo(double[] kernel, double coefficient, int function) {
        add(kernel, coefficient, functions.get(function));
    }

    /** The places of the functions that are fitted. The others are sums of these, and keep a coefficient of 0. */
    List<Integer> independent() {
        return List.copyOf(independent);
    }

    /** The {@link #independent} functions, for the fit. */
    BasisSet fitted() {
        List<BasisFunction> fitted = independent.stream()
                .map(functions::get)
                .map(values ->
                        BasisFunction.onSquare(radius, (r, s) -> values[(s + radius) * (2 * radius + 1) + r + radius]))
                .toList();
        return () -> fitted;
    }

    private static void add(double[] to, double factor, double[] values) {
        for (int i = 0; i < to.length; i++) {
            to[i] += factor * values[i];
        }
    }

    private static double[] scaled(double[] values, double factor) {
        double[] scaled = new double[values.length];
        add(scaled, factor, values);
        return scaled;
    }

    private static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    private static double norm(double[] values) {
        return Math.sqrt(dot(values, values));
    }
}
