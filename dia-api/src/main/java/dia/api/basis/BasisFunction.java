package dia.api.basis;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;

/**
 * One kernel basis function, as data: the pixels that it covers and its value on each. The fit chooses its fast paths
 * from these alone. A target pixel is usable only if the reference is good under every pixel that any function covers.
 * Immutable.
 */
public final class BasisFunction {
    /** The farthest that a function may reach from the centre, along either axis. */
    public static final int MAX_RADIUS = 100;

    /** The highest degree of a polynomial across the frame. */
    public static final int MAX_DEGREE = 8;

    /** A function of the offset from the kernel's centre. */
    @FunctionalInterface
    public interface Profile {
        double at(int r, int s);
    }

    private final List<KernelPixel> pixels;
    private final double[] values;
    private final OptionalInt degree;

    private BasisFunction(List<KernelPixel> pixels, double[] values, OptionalInt degree) {
        this.pixels = pixels;
        this.values = values;
        this.degree = degree;
    }

    /**
     * A profile's values on the given pixels, and zero elsewhere.
     *
     * @throws IllegalArgumentException if there are no pixels, one is repeated or beyond {@link #MAX_RADIUS}, or a
     *     value is not finite
     */
    public static BasisFunction of(Collection<KernelPixel> pixels, Profile profile) {
        List<KernelPixel> covered = List.copyOf(pixels);
        if (covered.isEmpty() || new HashSet<>(covered).size() < covered.size()) {
            throw new IllegalArgumentException("a basis function needs at least one pixel, and each only once");
        }
        double[] values = new double[covered.size()];
        for (int i = 0; i < values.length; i++) {
            KernelPixel pixel = covered.get(i);
            requireRadius(Math.max(Math.abs((long) pixel.r()), Math.abs((long) pixel.s())));
            values[i] = profile.at(pixel.r(), pixel.s());
            if (!Double.isFinite(values[i])) {
                throw new IllegalArgumentException(
                        "a basis function is " + values[i] + " at (" + pixel.r() + ", " + pixel.s() + ")");
            }
        }
        return new BasisFunction(covered, values, OptionalInt.empty());
    }

    /** A delta function: 1 on one pixel. */
    public static BasisFunction pixel(int r, int s) {
        return uniform(List.of(new KernelPixel(r, s)));
    }

    /** An extended delta function: 1/N on each of N pixels. */
    public static BasisFunction uniform(Collection<KernelPixel> pixels) {
        double value = 1.0 / pixels.size();
        return of(pixels, (r, s) -> value);
    }

    /** A profile's values on the whole square from −radius to radius. */
    public static BasisFunction onSquare(int radius, Profile profile) {
        requireRadius(radius);
        List<KernelPixel> square = new ArrayList<>();
        for (int s = -radius; s <= radius; s++) {
            for (int r = -radius; r <= radius; r++) {
                square.add(new KernelPixel(r, s));
            }
        }
        return of(square, profile);
    }

    private static void requireRadius(long radius) {
        if (radius < 0 || radius > MAX_RADIUS) {
            throw new IllegalArgumentException(
                    "a basis function reaches 0 to " + MAX_RADIUS + " pixels from the centre, not " + radius);
        }
    }

    /**
     * This function with a polynomial degree of its own, in place of the fit's degree for the kernel's shape. The first
     * function of a set always has the degree of the photometric scale.
     */
    public BasisFunction withDegree(int degree) {
        if (degree < 0 || degree > MAX_DEGREE) {
            throw new IllegalArgumentException("a degree is 0 to " + MAX_DEGREE + ", not " + degree);
        }
        return new BasisFunction(pixels, values, OptionalInt.of(degree));
    }

    /** The pixels that the function covers. */
    public List<KernelPixel> pixels() {
        return pixels;
    }

    /** A copy of the values, in the order of {@link #pixels}. */
    public double[] values() {
        return values.clone();
    }

    /** The function's own degree, if it has one. */
    public OptionalInt degree() {
        return degree;
    }

    /** The half-width of the smallest centred square that holds the function. */
    public int radius() {
        int radius = 0;
        for (KernelPixel pixel : pixels) {
            radius = Math.max(radius, Math.max(Math.abs(pixel.r()), Math.abs(pixel.s())));
        }
        return radius;
    }
}
