package example.bspline;

import dia.api.ConfigurationException;
import dia.api.basis.BasisFunction;
import dia.api.basis.BasisProvider;
import dia.api.basis.BasisSet;
import dia.api.basis.KernelPixel;
import dia.api.plugin.Option;
import dia.api.plugin.Options;
import dia.api.plugin.Resources;
import java.util.ArrayList;
import java.util.List;

/** Offers the basis {@code "bspline"}: products of a cubic B-spline along the rows and one along the columns. */
public final class BSplineProvider implements BasisProvider {
    static final Option<Integer> RADIUS = Option.integer("radius", "Half-width of the kernel's square.", 1, 50)
            .withUnit("pixels")
            .withDefault(8);
    static final Option<Double> SPACING = Option.number("spacing", "Distance between the central knots.", 1, 50)
            .withUnit("pixels")
            .withDefault(1.0);
    static final Option<Double> CORE = Option.number(
                    "core", "The knots are even out to here. It should exceed the shift between the frames.", 0, 50)
            .withUnit("pixels")
            .withDefault(3.0);
    static final Option<Double> GROWTH = Option.number(
                    "growth", "Beyond the core, the ratio of each interval to the one inside it.", 1, 3)
            .withDefault(1.5);

    @Override
    public String name() {
        return "bspline";
    }

    @Override
    public String description() {
        return "Bicubic B-splines, on knots that spread out from the centre.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(RADIUS, SPACING, CORE, GROWTH);
    }

    @Override
    public BasisSet create(Options options, Resources resources) {
        int radius = options.get(RADIUS);
        if (options.get(SPACING) > radius) {
            throw new ConfigurationException("spacing: " + options.get(SPACING) + " is above the radius of " + radius
                    + ", which leaves no knot beside the central one; lower it, or raise the radius");
        }
        Knots knots = new Knots(radius, options.get(SPACING), options.get(CORE), options.get(GROWTH));
        // The first function carries the photometric scale, so it is the central one.
        List<BasisFunction> functions = new ArrayList<>(List.of(product(knots, 0, 0, radius)));
        for (int row = -knots.last(); row <= knots.last(); row++) {
            for (int column = -knots.last(); column <= knots.last(); column++) {
                if (row != 0 || column != 0) {
                    functions.add(product(knots, column, row, radius));
                }
            }
        }
        List<BasisFunction> fixed = List.copyOf(functions);
        return () -> fixed;
    }

    /** It lists only the pixels on which it is not zero, which lets the fit skip the rest. */
    private static BasisFunction product(Knots knots, int column, int row, int radius) {
        BasisFunction.Profile profile = (r, s) -> knots.spline(column, r) * knots.spline(row, s);
        List<KernelPixel> support = new ArrayList<>();
        for (int s = -radius; s <= radius; s++) {
            for (int r = -radius; r <= radius; r++) {
                if (profile.at(r, s) > 0) {
                    support.add(new KernelPixel(r, s));
                }
            }
        }
        return BasisFunction.of(support, profile);
    }
}
