package dia.pipeline.header;

import dia.api.plugin.Option;
import dia.api.plugin.Options;

/** The settings by which a user names the keywords to read. A named keyword replaces all the usual spellings. */
public final class HeaderKeywords {
    /** The moment of an exposure that a time keyword gives. */
    public enum Moment {
        START,
        MIDDLE,
        END
    }

    public static final Option<String> GAIN = Option.text("gain", "Keyword of the gain, in electrons per ADU.");
    public static final Option<String> READ_NOISE =
            Option.text("readNoise", "Keyword of the read noise, in electrons unless its comment says ADU.");
    public static final Option<String> SATURATION = Option.text("saturation", "Keyword of the saturation level.");
    public static final Option<String> EXPOSURE =
            Option.text("exposure", "Keyword of the exposure time, in seconds unless its comment gives another unit.");
    public static final Option<String> COMBINED =
            Option.text("combined", "Keyword of the number of frames that were combined.");
    public static final Option<String> FILTER = Option.text("filter", "Keyword of the filter's name.");
    public static final Option<String> TIME = Option.text("time", "Keyword of the time: a date, a JD or an MJD.");
    public static final Option<Moment> TIME_MARKS = Option.choice(
            "timeMarks",
            "The moment of the exposure that the time gives. By default the keyword and its comment tell.",
            Moment.class);

    /** All of them, as one key of the configuration. */
    public static final Option<Options> GROUP = Option.group(
            "keywords",
            "Header keywords to read in place of the usual ones.",
            GAIN,
            READ_NOISE,
            SATURATION,
            EXPOSURE,
            COMBINED,
            FILTER,
            TIME,
            TIME_MARKS);

    private HeaderKeywords() {}
}
