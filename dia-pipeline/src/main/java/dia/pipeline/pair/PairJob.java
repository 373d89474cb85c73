package dia.pipeline.pair;

import dia.api.ConfigurationException;
import dia.api.io.Frame;
import dia.api.io.ImageFormat;
import dia.core.run.Execution;
import dia.core.wiring.Configuration;
import dia.core.wiring.ConfigurationReader;
import dia.core.wiring.Plugins;
import dia.core.wiring.Wiring;
import dia.pipeline.configuration.JobKeys;
import dia.pipeline.configuration.Keys;
import dia.pipeline.configuration.Preset;
import dia.pipeline.inspect.Inspection;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * Subtracts frames as a configuration says. It reads only the files that keys name, each once, and writes none. Safe to
 * share between threads.
 *
 * <pre>{@code
 * Configuration settings = Keys.read(ConfigurationReader.of(Keys.vocabulary(Plugins.installed())).file(json));
 * Image difference = PairJob.of(settings).subtract(reference, target, Execution.sequential()).image();
 * }</pre>
 */
public final class PairJob {
    private final Configuration configuration;
    private final Wiring wiring;
    private final Optional<SavedSolution> saved;

    private PairJob(Configuration configuration) {
        this.configuration = JobKeys.withoutJob(configuration);
        this.wiring = Wiring.of(configuration);
        this.saved = configuration.values().find(Keys.SOLUTION).map(SavedSolution::read);
    }

    /** @param configuration one with the keys of {@link Keys#vocabulary} */
    public static PairJob of(Configuration configuration) {
        return new PairJob(configuration);
    }

    /**
     * A job from a configuration's text, with the plug-ins on the program's own path. Paths in it are relative to the
     * working directory.
     *
     * @throws dia.api.ConfigurationException if the text is not a valid configuration
     */
    public static PairJob fromJson(String json) {
        ConfigurationReader reader = ConfigurationReader.of(Keys.vocabulary(Plugins.installed()));
        return of(Keys.read(reader.text(json, "the configuration", Path.of(""))));
    }

    /** The settings as they were given. */
    public Configuration configuration() {
        return configuration;
    }

    /** The format in which this job's images are read and written. */
    public ImageFormat format() {
        return wiring.format();
    }

    Wiring wiring() {
        return wiring;
    }

    /** Does once what depends on the reference alone, for any number of targets. */
    public Procedure against(Frame reference, Execution execution) {
        execution.checkCancelled();
        return switch (configuration.values().get(Keys.PRESET)) {
            case AUTO -> auto(Inspected.reference(reference, automatic(), wiring, execution));
            case PLAIN -> new PlainProcedure(configuration, wiring, reference, saved);
        };
    }

    /** Target minus reference, as {@link Procedure#subtract} gives it. */
    public PairResult subtract(Frame reference, Frame target, Execution execution) {
        if (configuration.values().get(Keys.PRESET) != Preset.AUTO) {
            return against(reference, execution).subtract(target, execution);
        }
        execution.report("inspecting", 0, 1);
        List<Inspection> frames = execution.map(
                2,
                i -> i == 0
                        ? Inspected.reference(reference, automatic(), wiring, execution)
                        : Inspected.target(target, automatic(), wiring, execution));
        return auto(frames.get(0)).subtract(frames.get(1), execution);
    }

    /**
     * For jobs that rest on what the auto preset measures.
     *
     * @param what the job, as in "a series"
     * @throws ConfigurationException if the preset is another
     */
    public void requireAutomatic(String what) {
        if (configuration.values().get(Keys.PRESET) != Preset.AUTO) {
            throw new ConfigurationException(
                    "preset: " + what + " needs the stars and noise that the auto preset measures;"
                            + " drop the key. The keys that you give, such as basis and degrees, are still used as given");
        }
    }

    /** Inspects a reference as the auto preset does. */
    public Inspection inspectReference(Frame reference, Execution execution) {
        return Inspected.reference(reference, automatic(), wiring, execution);
    }

    /** Inspects a target as the auto preset does. */
    public Inspection inspectTarget(Frame target, Execution execution) {
        return Inspected.target(target, automatic(), wiring, execution);
    }

    /** As {@link #against(Frame, Execution)}, from what {@link #inspectReference} gave. */
    public Procedure against(Inspection reference) {
        requireAutomatic("an inspected reference");
        return auto(reference);
    }

    /**
     * Aligns two inspected frames and designs their fit, but does not run it.
     *
     * @return this job's configuration with every choice filled in
     */
    public Configuration design(Inspection reference, Inspection target, Execution execution) {
        requireAutomatic("a design");
        return auto(reference).design(target, execution);
    }

    private Configuration automatic() {
        return Inspected.usingAttachedPlanes(configuration);
    }

    private AutoProcedure auto(Inspection reference) {
        return new AutoProcedure(automatic(), wiring, reference, saved);
    }
}
