package dia.pipeline.configuration;

import dia.api.ImageLocation;
import dia.api.plugin.Option;
import dia.api.plugin.Options;

/** The keys for building a reference, measuring fluxes and finding candidates. */
public final class SeriesKeys {
    private static final double ANY = Double.POSITIVE_INFINITY;

    public static final Option<Boolean> CHOOSE = Option.flag(
                    "choose",
                    "Combine only the sharpest of the deep frames. If false, combine all that can be aligned.")
            .withDefault(true);
    public static final Option<Integer> MAX_FRAMES = Option.integer(
                    "maxFrames", "The most frames that are chosen.", 1, 999)
            .withDefault(12);
    public static final Option<Double> SEEING_RANGE = Option.number(
                    "seeingRange",
                    "Frames are chosen up to this many times the best one's FWHM. The range widens while they are fewer than five.",
                    1,
                    10)
            .withDefault(1.2);
    public static final Option<String> BEFORE = Option.text(
            "before", "Combine only frames from before this date in UTC (2023-02-25, 2023-02-25T21:30) or MJD.");
    public static final Option<String> AFTER = Option.text(
            "after",
            "Combine only frames from this date on. With an earlier \"before\", the time between is left out.");
    public static final Option<Options> STACKING = Option.group(
            "stacking", "How a reference is built from frames.", CHOOSE, MAX_FRAMES, SEEING_RANGE, BEFORE, AFTER);

    public static final Option<Boolean> MIX_FILTERS = Option.flag(
                    "mixFilters", "Let a series or a stack use frames whose headers name different filters.")
            .withDefault(false);

    public static final Option<Integer> PSF_DEGREE = Option.integer(
                    "psfDegree", "The highest degree in position of the reference's PSF; few stars lower it.", 0, 2)
            .withDefault(2);
    public static final Option<ImageLocation> PSF = Option.image(
            "psf", "An image of the reference's PSF, to use all over it in place of the one that its stars give.");
    public static final Option<Integer> PSF_SAMPLING = Option.integer(
                    "psfSampling",
                    "How many pixels of a given or written PSF make one of the reference's, along a side.",
                    1,
                    16)
            .withDefault(1);
    public static final Option<Double> ZERO_POINT = Option.number(
                    "zeroPoint",
                    "The magnitude of a flux of one, in the reference's units. A catalogue replaces the default, and \"header\" takes it from the reference's header.",
                    -ANY,
                    ANY)
            .orWord(CatalogKeys.FROM_HEADER)
            .withUnit("mag")
            .withDefault(25.0);
    public static final Option<Double> REFINE = Option.number(
                    "refine",
                    "How far a listed source may move to the centre of its change, or else of its star. By default, one FWHM of the reference, unless the listed place has a star of its own.",
                    0,
                    50)
            .withUnit("pixels");
    public static final Option<Options> PHOTOMETRY = Option.group(
            "photometry",
            "How fluxes are measured.",
            PSF_DEGREE,
            PSF,
            PSF_SAMPLING,
            ZERO_POINT,
            CatalogKeys.BAND,
            REFINE,
            CatalogKeys.COMPARISON,
            CatalogKeys.DETREND);

    public static final Option<Double> THRESHOLD = Option.number(
                    "threshold", "The least significance of a candidate.", 3, ANY)
            .withUnit("sigma")
            .withDefault(5.0);
    public static final Option<Integer> LIMIT = Option.integer(
                    "limit", "The most candidates that are listed. Flagged ones give way first.", 0, 1_000_000)
            .withDefault(1000);
    public static final Option<Options> CANDIDATES =
            Option.group("candidates", "What counts as a change.", THRESHOLD, LIMIT);

    private SeriesKeys() {}
}
