package dia.pipeline.colour;

import dia.api.plugin.Option;

/** The key for colour cameras. */
public final class ColourKeys {
    /** The colours of the first two pixels of the first two rows, as they are stored. */
    public enum Pattern {
        RGGB,
        GRBG,
        GBRG,
        BGGR,
        NONE
    }

    public static final Option<Pattern> BAYER = Option.choice(
            "bayer",
            "The colours of pixels (1, 1), (2, 1), (1, 2) and (2, 2) of each frame in a series or stack, in place of what its header says; none takes it for one band.",
            Pattern.class);

    private ColourKeys() {}
}
