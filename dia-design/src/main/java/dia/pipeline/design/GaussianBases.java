package dia.pipeline.design;

import dia.api.plugin.Option;
import dia.api.plugin.Options;
import dia.api.plugin.ValueType;
import dia.core.wiring.PartChoice;
import dia.pipeline.arrangement.DoubleImage;
import dia.pipeline.arrangement.Widths;
import dia.pipeline.inspect.SecondMoments;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Three Gaussian bases for a pair of PSFs, each holding the one before. They have a Gaussian shaped like the expected
 * kernel, two wider ones for its wings, and for its centre either single pixels or a narrower Gaussian
 * (after Alard and Lupton 1998, ApJ 503, 325).
 */
final class GaussianBases implements BasisFamily {
    // The plug-in's options by name. It checks their ranges itself.
    private static final Option<Integer> RADIUS = whole("radius");
    private static final Option<Integer> PIXELS = whole("pixelRadius");
    private static final Option<Integer> DEGREE = whole("degree");
    private static final Option<Double> SIGMA = number("sigma");
    private static final Option<Double> ACROSS = number("sigmaAcross");
    private static final Option<Double> ANGLE = number("angle");
    private static final Option<Double> X = number("x");
    private static final Option<Double> Y = number("y");
    private static final Option<List<Options>> COMPONENTS = Option.list("components", "", ValueType.group());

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

    private static final int[] DOUBLE_IMAGE_DEGREE = {1, 2, 3};
    private static final double SHARPEST = 0.6;

    /** The stars times the square of the functions, which keeps their sums to 160 MB. */
    private static final double MOST_PRODUCTS = 4e7;

    private static final int MOST_PIXEL_RADIUS = 14;

    private final List<DoubleImage> doubleImages;
    private final int radius;
    private final double along;
    private final double across;
    private final double angle;

    GaussianBases(Widths widths, int radius) {
        this.radius = radius;
        doubleImages = widths.doubleImage().filter(doubleImage -> doubleImage.distance() < radius).stream()
                .toList();
        SecondMoments kernel = widths.wide().minus(widths.sharp());
        double least = Math.max(NARROWEST, 0.6 * widths.sharp().sigma());
        double major = Math.max(least, Math.sqrt(Math.max(0, kernel.major())));
        double minor = Math.max(least, Math.sqrt(Math.max(0, kernel.minor())));
        boolean round = major < 1.2 * minor;
        along = round ? Math.sqrt(major * minor) : major;
        across = round ? along : minor;
        angle = Math.rint(kernel.angleDegrees());
    }

    private static Option<Integer> whole(String name) {
        return Option.integer(name, "", 0, Integer.MAX_VALUE);
    }

    private static Option<Double> number(String name) {
        return Option.number(name, "", Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    @Override
    public String adjective() {
        return "Gaussian";
    }

    /** How many tiers the kernel has room for. */
    @Override
    public int tiers() {
        return Math.max(1, (int)
                Arrays.stream(LEAST_RADIUS).filter(least -> radius >= least).count());
    }

    @Override
    public PartChoice tier(int tier) {
        double halo = Math.max(radius / 2.3, 1.8 * across);
        List<Options> components = new ArrayList<>();
        boolean tiny = radius < LEAST_RADIUS[0];
        components.add(gaussian(along, across, tiny ? 0 : CORE_DEGREE[tier]));
        if (!tiny) {
            components.add(gaussian(Math.sqrt(along * halo), Math.sqrt(across * halo), WING_DEGREE[tier]));
            components.add(gaussian(halo, halo, HALO_DEGREE[tier]));
        }
        PartChoice basis = PartChoice.of("gaussian").with(RADIUS, radius);
        if (across >= SMOOTH && !tiny) {
            components.add(gaussian(0.5 * along, 0.5 * across, INNER_DEGREE[tier]));
        } else if (radius > 0) {
            basis = basis.with(PIXELS, Math.min(radius - 1, PIXEL_RADIUS[tier]));
        }
        // The kernel is not flipped, so it fetches a second image's light from the opposite side.
        for (DoubleImage doubleImage : doubleImages) {
            for (double sigma : new double[] {SHARPEST, Math.max(2 * SHARPEST, along)}) {
                components.add(gaussian(sigma, sigma, DOUBLE_IMAGE_DEGREE[tier])
                        .with(X, rounded(-doubleImage.dx()))
                        .with(Y, rounded(-doubleImage.dy())));
            }
        }
        return basis.with(COMPONENTS, components);
    }

    /**
     * Single pixels over the kernel's body, and Gaussians only for its wings. That follows rings, trails and knots, which no
     * Gaussian does, but needs many more stars' light.
     *
     * @param stars how many will be compared, each of which takes memory as the square of the functions
     */
    @Override
    public Optional<PartChoice> freeForm(int stars) {
        double affordable = Math.min(MOST_PIXEL_RADIUS, Math.sqrt(Math.sqrt(MOST_PRODUCTS / stars) / Math.PI) - 0.5);
        int pixels = (int) Math.min(Math.min(affordable, radius - 2), Math.ceil(2 * along + 2));
        double halo = Math.max(radius / 2.3, pixels / 2.0);
        List<Options> components = new ArrayList<>(List.of(gaussian(halo, halo, 1)));
        if (radius > 2 * pixels) {
            components.add(gaussian(pixels / 2.0, pixels / 2.0, 2));
        }
        return Optional.of(PartChoice.of("gaussian")
                .with(RADIUS, radius)
                .with(PIXELS, pixels)
                .with(COMPONENTS, components));
    }

    private Options gaussian(double major, double minor, int degree) {
        Options component = Options.of(SIGMA, rounded(major)).with(DEGREE, degree);
        return major == minor
                ? component
                : component.with(ACROSS, rounded(minor)).with(ANGLE, angle);
    }

    private static double rounded(double width) {
        return Math.round(100 * width) / 100.0;
    }
}
