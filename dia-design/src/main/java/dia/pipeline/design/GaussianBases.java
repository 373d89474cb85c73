package dia.pipeline.design;

import dia.api.plugin.Option;
import dia.api.plugin.Options;
import dia.api.plugin.ValueType;
import dia.core.wiring.PartChoice;
import dia.pipeline.arrangement.StackedResidual;
import dia.pipeline.arrangement.Widths;
import dia.pipeline.inspect.SecondMoments;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Three Gaussian bases for a pair of PSFs, each holding the one before. They have a Gaussian shaped like the expected
 * kernel, two wider ones for its wings, and for its centre either single pixels or a narrower Gaussian
 * (after Alard and Lupton 1998, ApJ 503, 325). Satellites, which are small Gaussians off the centre, follow a tail or a second image.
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

    private static final int SATELLITE_DEGREE = 2;

    /** An extension adds no more satellites than this, or widens the wings by this factor. */
    private static final int MOST_ADDED = 6;

    private static final double WIDENING = 1.5;

    /** A circle of this radius has 293 single pixels. */
    private static final int MOST_PIXEL_RADIUS = 9;

    private final Widths widths;

    /** How far the wings reach, and how far the kernel does with its satellites. */
    private final int wings;

    private final int radius;
    private final int mostRadius;

    /** The features that have a Gaussian of their own. */
    private final List<StackedResidual.Feature> satellites;

    private final double along;
    private final double across;
    private final double angle;

    GaussianBases(Widths widths, int radius, int mostRadius) {
        this(widths, radius, mostRadius, List.of());
    }

    private GaussianBases(Widths widths, int wings, int mostRadius, List<StackedResidual.Feature> satellites) {
        this.widths = widths;
        this.wings = wings;
        this.mostRadius = mostRadius;
        this.satellites = satellites;
        radius = satellites.stream().mapToInt(this::radiusFor).reduce(wings, Math::max);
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
                Arrays.stream(LEAST_RADIUS).filter(least -> wings >= least).count());
    }

    @Override
    public PartChoice tier(int tier) {
        double halo = Math.max(wings / 2.3, 1.8 * across);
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
        return basis.with(COMPONENTS, withSatellites(components));
    }

    /** Satellites lie this far apart: closer ones would add nothing that the convolved frame resolves. */
    private double spacing() {
        return Math.max(3, SecondMoments.FWHM_PER_SIGMA * widths.sharp().sigma());
    }

    private int radiusFor(StackedResidual.Feature satellite) {
        return Math.max(Math.abs(satellite.dx()), Math.abs(satellite.dy())) + (int) Math.ceil(spacing());
    }

    /** The kernel is not flipped, so it fetches a feature's light from the opposite side. */
    private List<Options> withSatellites(List<Options> components) {
        double sigma = spacing() / SecondMoments.FWHM_PER_SIGMA;
        return Stream.concat(
                        components.stream(),
                        satellites.stream()
                                .map(satellite -> gaussian(sigma, sigma, SATELLITE_DEGREE)
                                        .with(X, (double) -satellite.dx())
                                        .with(Y, (double) -satellite.dy())))
                .toList();
    }

    /** Wider wings if a halo is left, and satellites on the strongest features that have none yet. */
    @Override
    public List<BasisFamily> extensions(StackedResidual left) {
        List<BasisFamily> larger = new ArrayList<>();
        List<StackedResidual.Feature> added = left.features(spacing()).stream()
                .filter(feature -> radiusFor(feature) <= mostRadius)
                .filter(feature -> satellites.stream()
                        .allMatch(old -> Math.hypot(old.dx() - feature.dx(), old.dy() - feature.dy()) > spacing() / 2))
                .limit(MOST_ADDED)
                .toList();
        int wider = (int) Math.min(mostRadius, Math.round(WIDENING * wings));
        if (wider > wings && left.hasHalo(wings)) {
            larger.add(new GaussianBases(widths, wider, mostRadius, satellites));
        }
        if (!added.isEmpty()) {
            larger.add(new GaussianBases(
                    widths,
                    wings,
                    mostRadius,
                    Stream.concat(satellites.stream(), added.stream()).toList()));
        }
        return larger;
    }

    /** Single pixels over the kernel's body, which follow rings and knots but need far more light, and Gaussians for the rest. */
    @Override
    public Optional<BasisFamily> freeForm() {
        int pixels = (int) Math.min(Math.min(MOST_PIXEL_RADIUS, wings - 2), Math.ceil(2 * along + 2));
        double halo = Math.max(wings / 2.3, pixels / 2.0);
        List<Options> components = new ArrayList<>(List.of(gaussian(halo, halo, 1)));
        if (wings > 2 * pixels) {
            components.add(gaussian(pixels / 2.0, pixels / 2.0, 2));
        }
        return pixels < 1
                ? Optional.empty()
                : Optional.of(new Single(
                        PartChoice.of("gaussian")
                                .with(RADIUS, radius)
                                .with(PIXELS, pixels)
                                .with(COMPONENTS, withSatellites(components)),
                        "free-form"));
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
