package dia.pipeline.configuration;

import dia.api.ImageLocation;
import dia.api.plugin.Option;
import dia.api.plugin.Options;
import dia.core.wiring.Configuration;
import java.nio.file.Path;
import java.util.List;

/** The keys that turn a configuration into a job, each named for its command. */
public final class JobKeys {
    public static final Option<ImageLocation> REFERENCE =
            Option.image("reference", "The frame that is subtracted.").required();
    public static final Option<ImageLocation> TARGET =
            Option.image("target", "The frame that it is subtracted from.").required();
    public static final Option<Path> OUTPUT = Option.file(
                    "output", "The difference image; its solution file goes beside it.")
            .required();
    public static final Option<Options> SUBTRACT =
            Option.group("subtract", "A job for dia run: one difference image.", REFERENCE, TARGET, OUTPUT);

    /** Every kind of job. A job file has exactly one. */
    public static final List<Option<Options>> ALL = List.of(SUBTRACT);

    private JobKeys() {}

    /** The settings alone, as a run records them. */
    public static Configuration withoutJob(Configuration configuration) {
        Configuration settings = configuration;
        for (Option<Options> job : ALL) {
            settings = settings.without(job);
        }
        return settings;
    }
}
