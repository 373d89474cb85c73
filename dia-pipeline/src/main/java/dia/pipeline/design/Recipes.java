package dia.pipeline.design;

import dia.api.basis.BasisFunction;
import dia.api.basis.BasisSet;
import dia.core.wiring.Configuration;
import dia.core.wiring.PartKind;
import dia.core.wiring.Wiring;
import dia.core.wiring.json.Json;
import dia.core.wiring.json.JsonWriter;
import dia.pipeline.inspect.SecondMoments;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Three Gaussian bases for a pair of PSFs, each holding the one before. They have a Gaussian shaped like the expected
 * kernel, two wider ones for its wings, and for its centre either single pixels or a narrower Gaussian.
 */
final class Recipes {
    static final int TIERS = 3;

    private static final int[] CORE_DEGREE = {2, 4, 6};
    private static final int[] WING_DEGREE = {1, 2, 4};
    private static final int[] HALO_DEGREE = {0, 1, 2};
    private static final int[] INNER_DEGREE = {0, 2, 3};
    private static final int[] PIXEL_RADIUS = {1, 1, 2};

    /** A narrower Gaussian times a polynomial is nearly a sum of the central pixels. */
    private static final double NARROWEST = 1.1;

    /** A kernel wider than this has no structure on the scale of a pixel. */
    private static final double SMOOTH = 2;

    /** A smaller square has too few pixels for the Gaussians to differ. */
    private static final int[] LEAST_RADIUS = {3, 5, 7};

    private static final int[] ECHO_DEGREE = {1, 2, 3};
    private static final double SHARPEST = 0.6;

    /** The stars times the square of the functions, which keeps their sums to 160 MB. */
    private static final double MOST_PRODUCTS = 4e7;

    private static final int MOST_PIXEL_RADIUS = 14;

    private final List<Echo> echoes;
    private final int radius;
    private final double along;
    private final double across;
    private final double angle;

    Recipes(Widths widths, int radius) {
        this.radius = radius;
        echoes = widths.echo().filter(echo -> echo.distance() < radius).stream().toList();
        SecondMoments kernel = widths.wide().minus(widths.sharp());
        double least = Math.max(NARROWEST, 0.6 * widths.sharp().sigma());
        double major = Math.max(least, Math.sqrt(Math.max(0, kernel.major())));
        double minor = Math.max(least, Math.sqrt(Math.max(0, kernel.minor())));
        boolean round = major < 1.2 * minor;
        along = round ? Math.sqrt(major * minor) : major;
        across = round ? along : minor;
        angle = Math.rint(kernel.angleDegrees());
    }

    /** How many tiers the kernel has room for. */
    int tiers() {
        return Math.max(1, (int)
                Arrays.stream(LEAST_RADIUS).filter(least -> radius >= least).count());
    }

    /** The configuration with one tier as its basis. */
    Configuration with(int tier, Configuration configuration) {
        double halo = Math.max(radius / 2.3, 1.8 * across);
        List<Json> components = new ArrayList<>();
        boolean tiny = radius < LEAST_RADIUS[0];
        components.add(gaussian(along, across, tiny ? 0 : CORE_DEGREE[tier]));
        if (!tiny) {
            components.add(gaussian(Math.sqrt(along * halo), Math.sqrt(across * halo), WING_DEGREE[tier]));
            components.add(gaussian(halo, halo, HALO_DEGREE[tier]));
        }
        Json.Members basis = Json.object().with("type", "gaussian").with("radius", radius);
        if (across >= SMOOTH && !tiny) {
            components.add(gaussian(0.5 * along, 0.5 * across, INNER_DEGREE[tier]));
        } else if (radius > 0) {
            basis = basis.with("pixelRadius", Math.min(radius - 1, PIXEL_RADIUS[tier]));
        }
        // The kernel is not flipped, so it fetches a second image's light from the opposite side.
        for (Echo echo : echoes) {
            for (double sigma : new double[] {SHARPEST, Math.max(2 * SHARPEST, along)}) {
                components.add(gaussian(sigma, sigma, ECHO_DEGREE[tier])
                        .with("x", rounded(-echo.dx()))
                        .with("y", rounded(-echo.dy())));
            }
        }
        return withBasis(basis, components, configuration);
    }

    /**
     * Single pixels over the kernel's body, and Gaussians only for its wings. That follows rings, trails and knots, which no
     * Gaussian does, but needs many more stars' light.
     *
     * @param stars how many will be compared, each of which takes memory as the square of the functions
     */
    Configuration freeForm(int stars, Configuration configuration) {
        double affordable = Math.min(MOST_PIXEL_RADIUS, Math.sqrt(Math.sqrt(MOST_PRODUCTS / stars) / Math.PI) - 0.5);
        int pixels = (int) Math.min(Math.min(affordable, radius - 2), Math.ceil(2 * along + 2));
        double halo = Math.max(radius / 2.3, pixels / 2.0);
        List<Json> components = new ArrayList<>(List.of(gaussian(halo, halo, 1)));
        if (radius > 2 * pixels) {
            components.add(gaussian(pixels / 2.0, pixels / 2.0, 2));
        }
        Json.Members basis =
                Json.object().with("type", "gaussian").with("radius", radius).with("pixelRadius", pixels);
        return withBasis(basis, components, configuration);
    }

    private Configuration withBasis(Json.Members basis, List<Json> components, Configuration configuration) {
        return configuration.withPart(
                PartKind.BASIS, JsonWriter.line(basis.with("components", Json.array(components, item -> item))));
    }

    private Json.Members gaussian(double major, double minor, int degree) {
        Json.Members component = Json.object().with("sigma", rounded(major)).with("degree", degree);
        return major == minor
                ? component
                : component.with("sigmaAcross", rounded(minor)).with("angle", angle);
    }

    private static double rounded(double width) {
        return Math.round(100 * width) / 100.0;
    }

    /**
     * All tiers as one basis, of which each is the beginning.
     *
     * @param sizes how many functions each tier has
     */
    record Nested(BasisSet basis, List<Integer> sizes) {}

    Nested nested(int tiers, Configuration configuration, Wiring wiring) {
        List<BasisFunction> functions = new ArrayList<>();
        List<double[]> values = new ArrayList<>();
        List<Integer> sizes = new ArrayList<>();
        for (int tier = 0; tier < tiers; tier++) {
            for (BasisFunction function :
                    wiring.basis(with(tier, configuration)).functions()) {
                double[] own = function.values();
                boolean known = false;
                for (int i = 0; i < values.size() && !known; i++) {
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
        return new Nested(() -> all, List.copyOf(sizes));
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
