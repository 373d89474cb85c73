package dia.pipeline.configuration;

import dia.api.ImageLocation;
import dia.api.plugin.Option;
import dia.api.plugin.Options;
import dia.api.plugin.ValueType;
import dia.core.model.Preparation;
import dia.core.wiring.Configuration;
import dia.core.wiring.ConfigurationReader;
import dia.core.wiring.FitKeys;
import dia.core.wiring.PartKind;
import dia.core.wiring.Plugins;
import dia.core.wiring.Vocabulary;
import dia.pipeline.align.AlignOptions;
import dia.pipeline.align.AlignmentStage;
import dia.pipeline.calibration.CalibrationStage;
import dia.pipeline.candidates.DetectionStage;
import dia.pipeline.check.CheckKeys;
import dia.pipeline.coadd.StackingStage;
import dia.pipeline.colour.ColourKeys;
import dia.pipeline.ephemeris.SiteKeys;
import dia.pipeline.flux.PhotometryStage;
import dia.pipeline.header.HeaderKeywords;
import dia.pipeline.inspect.InspectionStage;
import dia.pipeline.output.TableStage;
import dia.pipeline.periods.PeriodKeys;
import dia.pipeline.plan.DesignStage;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The keys that the product adds to those of the plug-ins and the {@link FitKeys}. */
public final class Keys {
    private static final double ANY = Double.POSITIVE_INFINITY;
    private static final int MAX_OFFSET = 1_000_000;

    public static final Option<Preset> PRESET = Option.choice(
                    "preset",
                    "How keys that are left out get their values. With auto they are measured from the frames; with plain they have fixed defaults or the header's values.",
                    Preset.class)
            .withDefault(Preset.AUTO);

    public static final Option<Double> SATURATION = Option.number(
                    "saturation",
                    "Pixels at or above this level are bad, in both frames. By default each frame has its own: the auto preset finds it in the pixels, and plain in the header.",
                    -ANY,
                    ANY)
            .withUnit("ADU")
            .switchable();
    public static final Option<Double> REFERENCE_SATURATION = Option.number(
                    "referenceSaturation", "The reference's level, where it differs from the target's.", -ANY, ANY)
            .withUnit("ADU")
            .switchable();

    public static final Option<ImageLocation> REFERENCE_MASK = Option.image(
            "reference",
            "An image that is not zero where the reference is bad, but for bits that its header names as harmless.");
    public static final Option<ImageLocation> TARGET_MASK = Option.image("target", "The same for the target.");
    public static final Option<Boolean> ATTACHED_MASKS = Option.flag(
            "attached",
            "Also use the masks that come with the frames, such as DQ extensions. The plain preset does not unless asked.");
    public static final Option<Boolean> FIND_DEFECTS = Option.flag(
            "findDefects",
            "Look for cosmic rays, hot and dead pixels, bad columns, overscan strips and trails, as the auto preset does unless told not to.");
    public static final Option<Options> MASKS =
            Option.group("masks", "Bad pixels.", REFERENCE_MASK, TARGET_MASK, ATTACHED_MASKS, FIND_DEFECTS);

    public static final Option<ImageLocation> REFERENCE_WEIGHT = Option.image("reference", "The reference's weights.");
    public static final Option<ImageLocation> TARGET_WEIGHT =
            Option.image("target", "The target's weights, which replace the noise model.");
    public static final Option<Options> WEIGHTS = Option.group(
            "weights",
            "Weight maps in files of their own: one over each pixel's variance, and zero where the pixel is bad.",
            REFERENCE_WEIGHT,
            TARGET_WEIGHT);

    public static final Option<ImageLocation> REFERENCE_SIGMA = Option.image("reference", "The reference's errors.");
    public static final Option<ImageLocation> TARGET_SIGMA =
            Option.image("target", "The target's errors, which replace the noise model.");
    public static final Option<Options> SIGMAS = Option.group(
            "sigmas",
            "Sigma maps in files of their own: each pixel's standard deviation, and zero or NaN where the pixel is bad.",
            REFERENCE_SIGMA,
            TARGET_SIGMA);

    /** A key of the {@code noise} section, whatever its type. */
    public static final Option<ImageLocation> REFERENCE_VARIANCE = Option.image(
            "referenceVariance",
            "The variance of each reference pixel. Without one, the plain preset takes the reference to have no noise.");
    /** A key of the {@code noise} section, whatever its type. */
    public static final Option<Boolean> ATTACHED_VARIANCE = Option.flag(
            "attachedVariance",
            "Use the variance that comes with a frame, such as an ERR extension; the target's then replaces the noise model. Left out, it is used by the auto preset alone, and for the target only if no noise model is given.");

    /** A key of the {@code noise} section, whatever its type. */
    public static final Option<Double> MODEL_ERROR = Option.number(
            "modelError",
            "The share of a star's light in a pixel by which the model may be wrong. It adds to the variance. The auto preset measures it.",
            0,
            1);

    public static final Option<Convolved> CONVOLVE = Option.choice(
            "convolve",
            "The frame that the kernel is applied to. The auto preset chooses the sharper.",
            Convolved.class);

    public static final Option<Boolean> REMOVE_SKY =
            Option.flag("removeSky", "Measure the reference's sky, and take it off before the fit.");
    public static final Option<Double> REFERENCE_SKY = Option.number(
                    "referenceSky", "A level to take off the reference, in place of a measured one.", -ANY, ANY)
            .withUnit("ADU");
    public static final Option<Double> REFERENCE_BLUR = blur("referenceBlur", "reference before the fit");
    public static final Option<Double> TARGET_BLUR = blur("targetBlur", "target, and so the difference");
    public static final Option<Integer> SKY_CELL = Option.integer(
                    "skyCell",
                    "Side of the cells of a map that takes off the sky which the fitted background leaves: 16 or more, or 0 for none. The auto preset uses one if the sky is patchy.",
                    0,
                    MAX_OFFSET)
            .withUnit("pixels");
    public static final Option<Options> PREPARE = Option.group(
            "prepare",
            "Optional steps before the fit.",
            REMOVE_SKY,
            REFERENCE_SKY,
            REFERENCE_BLUR,
            TARGET_BLUR,
            SKY_CELL);

    public static final Option<Integer> OFFSET_X = offset("x", "column");
    public static final Option<Integer> OFFSET_Y = offset("y", "row");
    public static final Option<Options> REFERENCE_OFFSET = Option.group(
            "referenceOffset",
            "Where the target lies in a reference of any size. A reference that overhangs by the kernel's radius leaves no border.",
            OFFSET_X,
            OFFSET_Y);

    public static final Option<List<ExtraPlane>> PLANES = Option.list(
                    "planes",
                    "Images to write after the difference, its variance and its mask.",
                    ValueType.choice(ExtraPlane.class))
            .withDefault(List.of());
    public static final Option<Boolean> COVARIANCE = Option.flag(
                    "covariance",
                    "Put every coefficient and their covariance in the solution file. This is slow for a large model, and needs polynomials.")
            .withDefault(false);
    public static final Option<String> FORMAT = Option.text(
            "format",
            "The type of image format that is written. By default it is io.type, unless the name of the output has another installed format's ending.");

    public static final Option<Options> OUTPUTS =
            Option.group("outputs", "What is written on request.", PLANES, COVARIANCE, FORMAT);

    public static final Option<Integer> FAKES = Option.integer(
            "fakes",
            "How many fake sources are put into copies of a pair's target, to measure completeness, flux bias and errors.",
            0,
            100_000);

    public static final Option<Path> SOLUTION = Option.file(
            "solution",
            "The solution file of an earlier run, to apply with no fit. Its configuration stands in for keys that are left out.");

    private Keys() {}

    private static Option<Double> blur(String name, String what) {
        return Option.number(
                        name, "Standard deviation of a Gaussian that blurs the " + what + ".", 0, Preparation.MAX_BLUR)
                .withUnit("pixels")
                .withDefault(0.0);
    }

    private static Option<Integer> offset(String name, String axis) {
        return Option.integer(
                        name,
                        "A star's " + axis + " in the reference minus its " + axis + " in the target.",
                        -MAX_OFFSET,
                        MAX_OFFSET)
                .withUnit("pixels")
                .required();
    }

    /** Every key of the product's configuration, with these plug-ins' options. */
    public static Vocabulary vocabulary(Plugins plugins) {
        return Vocabulary.of(plugins)
                .withDefaultType(PartKind.BASIS, "delta")
                .withDefaultType(PartKind.NOISE, "ccd")
                .withDefaultType(PartKind.SELECTOR, "all")
                .withDefaultType(PartKind.SOLVER, "cholesky")
                .withDefaultType(PartKind.IO, "fits")
                .withSharedKey(PartKind.NOISE, REFERENCE_VARIANCE)
                .withSharedKey(PartKind.NOISE, ATTACHED_VARIANCE)
                .withSharedKey(PartKind.NOISE, MODEL_ERROR)
                .withKeys(PRESET)
                .withStage(CalibrationStage.KIND, "ccd", CalibrationKeys.GROUP)
                .withStage(InspectionStage.KIND, "pixels", StageKeys.INSPECT)
                .withStage(AlignmentStage.KIND, "stars", AlignOptions.GROUP)
                .withStage(DesignStage.KIND, "cross-validated", StageKeys.DESIGN)
                .withKeys(
                        CONVOLVE,
                        SATURATION,
                        REFERENCE_SATURATION,
                        MASKS,
                        WEIGHTS,
                        SIGMAS,
                        PREPARE,
                        REFERENCE_OFFSET,
                        HeaderKeywords.GROUP,
                        SiteKeys.SITE,
                        SiteKeys.POINTING,
                        CheckKeys.GROUP,
                        OUTPUTS,
                        FAKES,
                        SOLUTION)
                .withStage(StackingStage.KIND, "mean", SeriesKeys.STACKING)
                .withKeys(SeriesKeys.MIX_FILTERS, ColourKeys.BAYER)
                .withStage(PhotometryStage.KIND, "psf", SeriesKeys.PHOTOMETRY)
                .withStage(DetectionStage.KIND, "peaks", SeriesKeys.CANDIDATES)
                .withKeys(PeriodKeys.PERIODS)
                .withStage(TableStage.KIND, "csv", StageKeys.TABLES)
                .withKeys(JobKeys.ALL.toArray(Option<?>[]::new));
    }

    /**
     * A configuration from its text, with the plug-ins on the program's own path. Paths in it are relative to the working directory.
     *
     * @throws dia.api.ConfigurationException if the text is not a valid configuration
     */
    public static Configuration fromJson(String json) {
        return read(
                ConfigurationReader.of(vocabulary(Plugins.installed())).text(json, "the configuration", Path.of("")));
    }

    /** Checks what a reader was given. If that names a {@link #SOLUTION}, the solution's configuration lies beneath it. */
    public static Configuration read(ConfigurationReader given) {
        Configuration configuration = given.read();
        Optional<Path> solution = configuration.values().find(SOLUTION);
        if (solution.isEmpty()) {
            return configuration;
        }
        // Applying a kernel needs none of the plug-ins that fitted it.
        return ConfigurationReader.of(configuration.vocabulary())
                .record(solution.get())
                .without(PartKind.BASIS)
                .without(PartKind.VARIATION)
                .without(PartKind.SELECTOR)
                .without(PartKind.SOLVER)
                .without(DesignStage.KIND)
                .without(OUTPUTS)
                .without(FAKES)
                .then(given)
                .read();
    }
}
