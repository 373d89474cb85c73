package dia.pipeline.configuration;

import dia.api.ImageLocation;
import dia.api.plugin.Option;
import dia.api.plugin.Options;
import dia.api.plugin.ValueType;
import dia.core.wiring.Configuration;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The keys that turn a configuration into a job, each named for its command. */
public final class JobKeys {
    public static final Option<ImageLocation> REFERENCE =
            Option.image("reference", "The frame that is subtracted.").required();
    public static final Option<ImageLocation> TARGET =
            Option.image("target", "The frame that it is subtracted from.").required();
    public static final Option<Path> OUTPUT = Option.file(
                    "output", "The difference image; its solution file goes beside it.")
            .required();
    public static final Option<Path> CANDIDATES =
            Option.file("candidates", "A table of what changed; a region file for DS9 goes beside it.");
    public static final Option<Path> REPORT = Option.file("report", "An HTML report of the subtraction.");
    public static final Option<Path> SOURCES =
            Option.file("sources", "A list of positions to measure: id with x, y or ra, dec.");
    public static final Option<Path> CATALOG = Option.file(
            "catalog", "Stars with sky positions and magnitudes, for the zero point and for frames that have no WCS.");
    public static final Option<Boolean> MOSAIC = Option.flag(
                    "mosaic", "Take every chip of a file, and pair chips with the reference by their WCS.")
            .withDefault(false);
    public static final Option<Options> SUBTRACT = Option.group(
            "subtract",
            "A job for dia run: one difference image.",
            REFERENCE,
            TARGET,
            OUTPUT,
            CANDIDATES,
            REPORT,
            SOURCES,
            CATALOG,
            MOSAIC);

    public static final Option<List<ImageLocation>> FRAMES = Option.list(
                    "frames", "Files, folders, or patterns such as night*/*.fits.", ValueType.image())
            .required();
    public static final Option<ImageLocation> ANCHOR = Option.image(
            "anchor", "The frame on whose grid and flux scale the reference is built; by default, the best.");
    public static final Option<Path> FOLDER =
            Option.file("output", "The folder for the results.").required();
    public static final Option<ImageLocation> GIVEN_REFERENCE =
            Option.image("reference", "An image to subtract, in place of one built from the frames.");
    public static final Option<List<ImageLocation>> GIVEN_REFERENCES =
            Option.list("references", "As reference, with one image for each filter.", ValueType.image());
    public static final Option<Boolean> ALL_STARS = Option.flag(
                    "allStars", "Measure every star of the reference, and search each light curve for a period.")
            .withDefault(false);
    public static final Option<Boolean> WATCH = Option.flag("watch", "Stay running, and take each frame that arrives.")
            .withDefault(false);
    public static final Option<Options> SERIES = Option.group(
            "series",
            "A job for dia run: frames to light curves.",
            FRAMES,
            FOLDER,
            GIVEN_REFERENCE,
            GIVEN_REFERENCES,
            ANCHOR,
            SOURCES,
            CATALOG,
            ALL_STARS,
            MOSAIC,
            WATCH);

    public static final Option<Path> STACKED =
            Option.file("output", "The reference, with its variance and mask.").required();
    public static final Option<Options> STACK = Option.group(
            "stack", "A job for dia run: a reference from the best frames.", FRAMES, STACKED, ANCHOR, MOSAIC);

    public static final Option<Options> CALIBRATE =
            Option.group("calibrate", "A job for dia run: raw frames to calibrated ones.", FRAMES, FOLDER);

    /** Every kind of job. A job file has exactly one. */
    public static final List<Option<Options>> ALL = List.of(SUBTRACT, SERIES, STACK, CALIBRATE);

    private JobKeys() {}

    /** The references that a series job gives, by either key. */
    public static List<ImageLocation> givenReferences(Options series) {
        return Stream.concat(
                        series.find(GIVEN_REFERENCE).stream(), series.find(GIVEN_REFERENCES).orElse(List.of()).stream())
                .toList();
    }

    /** The settings alone, as a run records them. */
    public static Configuration withoutJob(Configuration configuration) {
        Configuration settings = CalibrationKeys.withoutFrames(configuration);
        for (Option<Options> job : ALL) {
            settings = settings.without(job);
        }
        return settings;
    }
}
