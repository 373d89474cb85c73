package dia.basis.delta.internal;

import dia.api.basis.BasisFunction;
import dia.api.basis.BasisProvider;
import dia.api.basis.BasisSet;
import dia.api.plugin.Option;
import dia.api.plugin.Options;
import dia.api.plugin.Resources;
import dia.basis.delta.DeltaBasis;
import java.util.List;

/** Offers {@link DeltaBasis#mixed} as {@code "mixed"}. */
public final class MixedProvider implements BasisProvider {
    private static final int USUAL_INNER_RADIUS = 7;

    static final Option<Integer> RADIUS = Option.integer(
                    "radius", "Radius of the kernel: about twice the wider FWHM.", 0, BasisFunction.MAX_RADIUS)
            .withUnit("pixels")
            .withDefault(13);
    static final Option<Integer> INNER_RADIUS = Option.integer(
                    "innerRadius",
                    "Radius of the circle of single pixels. Unless given, half the radius, rounded up, and at most 7.",
                    0,
                    BasisFunction.MAX_RADIUS)
            .withUnit("pixels");
    static final Option<Integer> OUTER_DEGREE = Option.integer(
            "outerDegree",
            "Degree of the boxes across the frame, in place of degrees.shape.",
            0,
            BasisFunction.MAX_DEGREE);

    public MixedProvider() {}

    @Override
    public String name() {
        return "mixed";
    }

    @Override
    public String description() {
        return "Single pixels near the centre and 3 x 3 boxes beyond, for a wide kernel with few parameters.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(RADIUS, INNER_RADIUS, OUTER_DEGREE);
    }

    @Override
    public BasisSet create(Options options, Resources resources) {
        int radius = options.get(RADIUS);
        int innerRadius = options.find(INNER_RADIUS).orElse(Math.min(USUAL_INNER_RADIUS, (radius + 1) / 2));
        DeltaBasis basis = DeltaBasis.mixed(radius, innerRadius);
        return options.isGiven(OUTER_DEGREE) ? basis.withOuterDegree(options.get(OUTER_DEGREE)) : basis;
    }
}
