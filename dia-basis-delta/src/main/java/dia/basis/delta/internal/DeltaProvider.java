package dia.basis.delta.internal;

import dia.api.basis.BasisFunction;
import dia.api.basis.BasisProvider;
import dia.api.basis.BasisSet;
import dia.api.plugin.Option;
import dia.api.plugin.Options;
import dia.api.plugin.Resources;
import dia.basis.delta.DeltaBasis;
import java.util.List;

/** Offers {@link DeltaBasis#circle} and {@link DeltaBasis#square} as {@code "delta"}. */
public final class DeltaProvider implements BasisProvider {
    enum Shape {
        CIRCLE,
        SQUARE
    }

    static final Option<Integer> RADIUS = Option.integer(
                    "radius", "Radius of the kernel: about twice the wider FWHM.", 0, BasisFunction.MAX_RADIUS)
            .withUnit("pixels")
            .withDefault(7);
    static final Option<Shape> SHAPE =
            Option.choice("shape", "Outline of the kernel.", Shape.class).withDefault(Shape.CIRCLE);

    public DeltaProvider() {}

    @Override
    public String name() {
        return "delta";
    }

    @Override
    public String description() {
        return "One function for each kernel pixel, which fits a kernel of any shape.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(RADIUS, SHAPE);
    }

    @Override
    public BasisSet create(Options options, Resources resources) {
        int radius = options.get(RADIUS);
        return options.get(SHAPE) == Shape.CIRCLE ? DeltaBasis.circle(radius) : DeltaBasis.square(radius);
    }
}
