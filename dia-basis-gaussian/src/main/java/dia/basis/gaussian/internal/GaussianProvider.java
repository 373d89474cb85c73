package dia.basis.gaussian.internal;

import dia.api.ConfigurationException;
import dia.api.basis.BasisFunction;
import dia.api.basis.BasisProvider;
import dia.api.basis.BasisSet;
import dia.api.plugin.Option;
import dia.api.plugin.Options;
import dia.api.plugin.Resources;
import dia.api.plugin.ValueType;
import dia.basis.gaussian.Gaussian;
import dia.basis.gaussian.GaussianBasis;
import java.util.ArrayList;
import java.util.List;

/** Offers {@link GaussianBasis} as {@code "gaussian"}. */
public final class GaussianProvider implements BasisProvider {
    private static final int MAX = BasisFunction.MAX_RADIUS;

    static final Option<Double> SIGMA = Option.number("sigma", "Width of the Gaussian.", Gaussian.MIN_SIGMA, MAX)
            .withUnit("pixels")
            .withDefault(2.0);
    static final Option<Integer> DEGREE = Option.integer(
                    "degree", "Degree of the polynomial in the kernel's coordinates.", 0, Gaussian.MAX_DEGREE)
            .withDefault(2);
    static final Option<Double> ACROSS = Option.number(
                    "sigmaAcross", "Width across the axis of an elliptical Gaussian.", Gaussian.MIN_SIGMA, MAX)
            .withUnit("pixels");
    static final Option<Double> ANGLE = Option.number(
                    "angle",
                    "Direction of the axis along which sigma holds, from +x towards +y; 0 unless given.",
                    -360,
                    360)
            .withUnit("degrees");
    static final Option<Double> X = offset("x");
    static final Option<Double> Y = offset("y");
    static final Option<Integer> SPATIAL_DEGREE = Option.integer(
            "spatialDegree", "Degree across the frame, in place of degrees.shape.", 0, BasisFunction.MAX_DEGREE);

    static final Option<Integer> RADIUS = Option.integer(
                    "radius", "Half-width of the square kernel: about twice the wider FWHM.", 0, MAX)
            .withUnit("pixels")
            .withDefault(10);
    static final Option<List<Options>> COMPONENTS = Option.list(
                    "components",
                    "The Gaussians. The first carries the photometric scale.",
                    ValueType.group(SIGMA, DEGREE, ACROSS, ANGLE, X, Y, SPATIAL_DEGREE))
            .withDefault(List.of(round(0.7, 6), round(2, 4), round(4, 3)));
    static final Option<Integer> PIXEL_RADIUS = Option.integer(
                    "pixelRadius", "Adds a function for each single pixel in a central circle of this radius.", 0, MAX)
            .withUnit("pixels")
            .switchable();
    static final Option<Integer> PIXEL_DEGREE = Option.integer(
            "pixelDegree",
            "Degree of those pixels across the frame, in place of degrees.shape.",
            0,
            BasisFunction.MAX_DEGREE);

    public GaussianProvider() {}

    private static Option<Double> offset(String axis) {
        return Option.number(axis, "Offset from the kernel's centre in " + axis + "; 0 unless given.", -MAX, MAX)
                .withUnit("pixels");
    }

    private static Options round(double sigma, int degree) {
        return Options.of(SIGMA, sigma).with(DEGREE, degree);
    }

    @Override
    public String name() {
        return "gaussian";
    }

    @Override
    public String description() {
        return "Gaussians times polynomials, for a smooth kernel with few parameters.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(RADIUS, COMPONENTS, PIXEL_RADIUS, PIXEL_DEGREE);
    }

    @Override
    public BasisSet create(Options options, Resources resources) {
        List<Gaussian> components = new ArrayList<>();
        for (Options component : options.get(COMPONENTS)) {
            components.add(gaussian(component));
        }
        GaussianBasis basis = GaussianBasis.of(options.get(RADIUS), components);
        boolean ownDegree = options.isGiven(PIXEL_DEGREE);
        if (options.find(PIXEL_RADIUS).isPresent()) {
            int pixelRadius = options.get(PIXEL_RADIUS);
            return ownDegree
                    ? basis.withCentralPixels(pixelRadius, options.get(PIXEL_DEGREE))
                    : basis.withCentralPixels(pixelRadius);
        }
        if (ownDegree) {
            throw new ConfigurationException("pixelDegree: has no pixels to act on; give pixelRadius too");
        }
        return basis;
    }

    private static Gaussian gaussian(Options component) {
        double sigma = component.get(SIGMA);
        Gaussian gaussian = Gaussian.of(sigma, component.get(DEGREE))
                .elliptical(
                        component.find(ACROSS).orElse(sigma),
                        component.find(ANGLE).orElse(0.0))
                .centredAt(component.find(X).orElse(0.0), component.find(Y).orElse(0.0));
        return component.isGiven(SPATIAL_DEGREE) ? gaussian.withSpatialDegree(component.get(SPATIAL_DEGREE)) : gaussian;
    }
}
