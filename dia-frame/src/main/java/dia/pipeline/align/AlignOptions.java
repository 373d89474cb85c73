package dia.pipeline.align;

import dia.api.ConfigurationException;
import dia.api.Grid;
import dia.api.io.Window;
import dia.api.plugin.Option;
import dia.api.plugin.Options;
import dia.api.plugin.ValueType;
import java.util.List;
import java.util.Optional;

/** The configuration's {@code align} group. */
public final class AlignOptions {
    /** What the transform is found from. */
    public enum Source {
        /** The stars, with the world coordinates as a first guess. */
        STARS,
        /** The two headers' world coordinates alone. */
        WCS,
        /** Nothing: the frames already share a pixel grid. */
        PIXELS
    }

    /** How the reference is put on the target's grid. */
    public enum Method {
        /** By a shift, flip or quarter turn that changes no pixel, leaving the rest to the kernel. */
        WHOLE_PIXELS,
        /** By interpolation. */
        LANCZOS
    }

    private static final ValueType<Double> COEFFICIENT = ValueType.number(-1e9, 1e9);

    public static final Option<Source> FROM = Option.choice(
                    "from",
                    "What the transform is found from, unless dx and dy give it: the stars, the world coordinates"
                            + " alone, or nothing because the frames share their pixels.",
                    Source.class)
            .withDefault(Source.STARS);

    public static final Option<Integer> DEGREE = Option.integer(
            "degree",
            "Degree of the transform fitted to the stars: 0 for a shift with any flip or quarter turn, 1 for any"
                    + " linear map, more for distortion. By default the stars decide.",
            0,
            Transform.MAX_DEGREE);

    public static final Option<List<Double>> DX = Option.list(
                    "dx",
                    "A star's x on the reference less its x on the target, as the coefficients of 1, eta, xi, eta^2,"
                            + " eta xi, xi^2 and so on, in the target's normalised coordinates.",
                    COEFFICIENT)
            .withUnit("pixels");

    public static final Option<List<Double>> DY =
            Option.list("dy", "As dx, for y.", COEFFICIENT).withUnit("pixels");

    public static final Option<Method> METHOD = Option.choice(
            "method",
            "How the reference is put on the target's grid. By default it moves by whole pixels whenever the kernel"
                    + " can take up the rest.",
            Method.class);

    public static final Option<List<Integer>> WINDOW = Option.list(
            "window",
            "The part of the reference that is read, as [first column, last column, first row, last row], from 1. dx and dy then refer to that part. By default it is what a much smaller target needs.",
            ValueType.integer(1, Grid.MAX_PIXELS));

    /** All of them, as one key of the configuration. */
    public static final Option<Options> GROUP = Option.group(
            "align", "How the reference is aligned with the target.", FROM, DEGREE, DX, DY, METHOD, WINDOW);

    private AlignOptions() {}

    /**
     * The {@link #WINDOW} that a section gives, if it gives one.
     *
     * @throws ConfigurationException if it is no rectangle within the reference
     */
    public static Optional<Window> window(Options section, Grid reference) {
        return section.find(WINDOW).map(ends -> {
            if (ends.size() != 4
                    || ends.get(0) > ends.get(1)
                    || ends.get(2) > ends.get(3)
                    || ends.get(1) > reference.width()
                    || ends.get(3) > reference.height()) {
                throw new ConfigurationException("align.window: " + ends + " is no part of the reference's " + reference
                        + " pixels; give [first column, last column, first row, last row], or drop the key");
            }
            return new Window(
                    ends.get(0) - 1,
                    ends.get(2) - 1,
                    new Grid(ends.get(1) - ends.get(0) + 1, ends.get(3) - ends.get(2) + 1));
        });
    }
}
