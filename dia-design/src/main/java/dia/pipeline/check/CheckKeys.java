package dia.pipeline.check;

import dia.api.plugin.Option;
import dia.api.plugin.Options;

/** The configuration's {@code crossCheck} section. */
public final class CheckKeys {
    public static final Option<Integer> GRID = Option.integer(
                    "grid", "The number of cells along each side, each with one stamp; 0 for no check.", 0, 30)
            .withDefault(0);
    public static final Option<Integer> HALF_WIDTH = Option.integer(
                    "halfWidth",
                    "Half the side of a stamp; by default, twice the kernel's radius and at least 15.",
                    2,
                    1000)
            .withUnit("pixels");
    public static final Option<Double> TOLERANCE = Option.number(
                    "tolerance", "A stamp disagrees if its scale is off by more than this share, and by 3 sigma.", 0, 1)
            .withDefault(0.04);
    public static final Option<Options> GROUP = Option.group(
            "crossCheck",
            "Checks the scale and background against independent constant fits around bright stars.",
            GRID,
            HALF_WIDTH,
            TOLERANCE);

    private CheckKeys() {}
}
