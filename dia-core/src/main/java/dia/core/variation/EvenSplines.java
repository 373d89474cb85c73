package dia.core.variation;

import dia.api.ConfigurationException;
import dia.api.Grid;
import dia.api.plugin.Option;
import dia.api.plugin.Options;
import dia.api.plugin.Resources;
import dia.api.plugin.ValueType;
import dia.api.variation.Knots;
import dia.api.variation.Quantity;
import dia.api.variation.SpatialVariation;
import dia.api.variation.SplineSpace;
import dia.api.variation.VariationProvider;
import dia.core.compute.Strokes;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Cubic splines on evenly spaced knots for some of the quantities, and polynomials for the others. Immutable. */
public final class EvenSplines implements SpatialVariation {
    /** The name of its {@link Provider}. */
    public static final String NAME = "spline";

    /** Four cells follow about as much as a polynomial of the sixth degree does. */
    private static final int USUAL_CELLS = 4;

    /** This share of the spacing damps a wave of four cells by only a percent. */
    private static final double USUAL_SMOOTHING = 0.2;

    private static final Option<Double> SPACING = Option.number(
                    "spacing",
                    "Distance between knots, rounded to fit the frame. By default it is a quarter of the longer side.",
                    Strokes.LENGTH,
                    Double.POSITIVE_INFINITY)
            .withUnit("pixels");
    private static final Option<Double> SMOOTHING = Option.positive(
                    "smoothing",
                    "A wave 6.3 times as long as this keeps half of its height. By default it is a fifth of the spacing.")
            .withUnit("pixels");

    private static final Option<Integer> FUNCTIONS = Option.integer(
            "functions",
            "How many of the basis's functions, from the first, may be splines. The others keep the shape's polynomial. By default all may.",
            2,
            Integer.MAX_VALUE);

    private final Options options;

    private EvenSplines(Options options) {
        this.options = options;
    }

    /** No quantity is a spline yet. */
    public static EvenSplines none() {
        return new EvenSplines(Options.none());
    }

    /**
     * Makes a quantity a spline.
     *
     * @param spacing between knots in pixels, 16 or more, which is rounded to fit the frame
     * @param smoothing as in {@link SplineSpace}
     */
    public EvenSplines with(Quantity quantity, double spacing, double smoothing) {
        return new EvenSplines(
                options.with(key(quantity), Options.of(SPACING, spacing).with(SMOOTHING, smoothing)));
    }

    /** Limits the {@link #functions}. */
    public EvenSplines withFunctions(int functions) {
        return new EvenSplines(options.with(FUNCTIONS, functions));
    }

    @Override
    public int functions() {
        return options.find(FUNCTIONS).orElse(Integer.MAX_VALUE);
    }

    private static Option<Options> key(Quantity quantity) {
        String name = ValueType.nameOf(quantity);
        return Option.group(
                name,
                "Makes the " + name
                        + " a spline. If none of the three is given, all are, and with no key at all the auto preset chooses their knots.",
                SPACING,
                SMOOTHING);
    }

    /** The values from which its {@link Provider} makes this, if it has any spline. */
    public Options options() {
        return options;
    }

    @Override
    public Optional<SplineSpace> splines(Quantity quantity, Grid grid) {
        return options.find(key(quantity)).map(given -> {
            double spacing = given.find(SPACING).orElse(Math.max(grid.width(), grid.height()) / (double) USUAL_CELLS);
            return new SplineSpace(
                    knots(quantity, grid.width(), spacing),
                    knots(quantity, grid.height(), spacing),
                    given.find(SMOOTHING).orElse(USUAL_SMOOTHING * spacing));
        });
    }

    private static Knots knots(Quantity quantity, int pixels, double spacing) {
        int cells = (int) Math.max(1, Math.round(pixels / spacing));
        if (cells > Knots.MAX_INTERIOR + 1) {
            throw new ConfigurationException("variation." + ValueType.nameOf(quantity) + ".spacing: " + spacing
                    + " cuts " + pixels + " pixels into " + cells + " cells, and the limit is "
                    + (Knots.MAX_INTERIOR + 1) + "; raise it");
        }
        return Knots.even(cells);
    }

    @Override
    public String toString() {
        return '"' + NAME + '"';
    }

    /** Offers this variation as {@code "spline"}. */
    public static final class Provider implements VariationProvider {
        public Provider() {}

        @Override
        public String name() {
            return NAME;
        }

        @Override
        public String description() {
            return "Cubic B-splines on even knots, with a penalty on their bending.";
        }

        @Override
        public List<Option<?>> options() {
            return List.of(key(Quantity.SCALE), key(Quantity.SHAPE), key(Quantity.BACKGROUND), FUNCTIONS);
        }

        @Override
        public SpatialVariation create(Options options, Resources resources) {
            if (Arrays.stream(Quantity.values()).map(EvenSplines::key).anyMatch(options::isGiven)) {
                return new EvenSplines(options);
            }
            Options all = options;
            for (Quantity quantity : Quantity.values()) {
                all = all.with(key(quantity), Options.none());
            }
            return new EvenSplines(all);
        }
    }
}
