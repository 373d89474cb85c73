package dia.pipeline.pair;

import com.google.inject.Inject;
import dia.api.ConfigurationException;
import dia.api.io.Frame;
import dia.api.io.ImageFormat;
import dia.api.noise.NoiseModel;
import dia.core.run.Execution;
import dia.core.wiring.Configuration;
import dia.core.wiring.ConfigurationModule;
import dia.core.wiring.Wiring;
import dia.pipeline.configuration.CalibrationKeys;
import dia.pipeline.configuration.JobKeys;
import dia.pipeline.configuration.Keys;
import dia.pipeline.configuration.Overrides;
import dia.pipeline.configuration.Preset;
import dia.pipeline.injection.Injection;
import dia.pipeline.inspect.Inspection;
import dia.pipeline.measuring.Measuring;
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
    /** Inspection's usual share of the time. */
    private static final double INSPECTED = 0.3;

    private final Configuration configuration;
    private final Wiring wiring;
    private final ImageFormats formats;
    private final NoiseChoice noise;
    private final InspectionStep inspection;
    private final AutoProcedure auto;
    private final Measuring measuring;
    private final Optional<SavedSolution> saved;
    private final boolean namesCalibrationFrames;

    @Inject
    PairJob(
            Configuration configuration,
            Wiring wiring,
            ImageFormats formats,
            NoiseChoice noise,
            InspectionStep inspection,
            AutoProcedure auto,
            Measuring measuring) {
        this.measuring = measuring;
        this.configuration = JobKeys.withoutJob(configuration);
        namesCalibrationFrames =
                !this.configuration.section(CalibrationKeys.GROUP).equals(configuration.section(CalibrationKeys.GROUP));
        this.wiring = wiring;
        this.formats = formats;
        this.noise = noise;
        this.inspection = inspection;
        this.auto = auto;
        this.saved = configuration.values().find(Keys.SOLUTION).map(SavedSolution::read);
    }

    /** @param configuration one with the keys of {@link Keys#vocabulary} */
    public static PairJob of(Configuration configuration) {
        return of(configuration, Overrides.none());
    }

    /** A job that uses a program's own objects. An injector with a {@link ConfigurationModule} makes jobs too. */
    public static PairJob of(Configuration configuration, Overrides overrides) {
        return Injection.make(PairJob.class, configuration, overrides);
    }

    /**
     * A job from a configuration's text, with the plug-ins on the program's own path. Paths in it are relative to the
     * working directory.
     *
     * @throws dia.api.ConfigurationException if the text is not a valid configuration
     */
    public static PairJob fromJson(String json) {
        return of(Keys.fromJson(json));
    }

    /** The settings as they were given. */
    public Configuration configuration() {
        return configuration;
    }

    /** The format in which this job's images are read, and written unless an output's name {@link #formatOf says otherwise}. */
    public ImageFormat format() {
        return formats;
    }

    /**
     * The format for an output: the job's own, unless the name has the ending of another installed one.
     *
     * @throws ConfigurationException if that contradicts {@code outputs.format}
     */
    public ImageFormat formatOf(Path output) {
        return formats.forOutput(output);
    }

    Measuring measuring() {
        return measuring;
    }

    Wiring wiring() {
        return wiring;
    }

    /** Does once what depends on the reference alone, for any number of targets. */
    public Procedure against(Frame reference, Execution execution) {
        refuseCalibrationFrames();
        if (isAutomatic() || fakes() > 0) {
            requireAutomatic("a trial with fakes");
            return against(inspectReference(reference, execution));
        }
        Procedure plain = execution.run(whole -> new PlainProcedure(configuration, wiring, noise, reference, saved));
        return (target, each) -> each.run(whole -> plain.subtract(target, whole));
    }

    /** Target minus reference, as {@link Procedure#subtract} gives it. */
    public PairResult subtract(Frame reference, Frame target, Execution execution) {
        refuseCalibrationFrames();
        if (!isAutomatic()) {
            return against(reference, execution.silent()).subtract(target, execution);
        }
        return execution.run(whole -> {
            whole.report("inspecting", 0, 1);
            List<Inspection> frames = whole.map(
                    2,
                    i -> i == 0
                            ? inspection.reference(reference, whole.silent())
                            : inspection.target(target, whole.silent()));
            return tried(frames.get(0), target, frames.get(1), whole.between(INSPECTED, 1));
        });
    }

    /** As {@link #subtract(Frame, Frame, Execution)}, from what {@link #inspectReference} and {@link #inspectTarget} gave. */
    public PairResult subtract(Inspection reference, Inspection target, Execution execution) {
        requireAutomatic("a pair of inspected frames");
        return execution.run(whole -> saved.isPresent()
                ? auto.apply(saved.get(), reference, target, whole)
                : auto.subtract(reference, target, whole));
    }

    void refuseCalibrationFrames() {
        if (namesCalibrationFrames) {
            throw new ConfigurationException(
                    "calibration: a pair is subtracted as it is given; run dia calibrate on its frames first, and drop this section");
        }
    }

    /** Fakes go into the target as it was read, so that its inspection is on trial too. */
    PairResult tried(Inspection reference, Frame target, Inspection inspected, Execution execution) {
        if (fakes() == 0) {
            return subtract(reference, inspected, execution);
        }
        return new FakeTrial((copy, each) -> subtract(reference, inspection.target(copy, each), each), target)
                .addedTo(subtract(reference, inspected, execution.between(0, 0.2)), fakes(), execution.between(0.2, 1));
    }

    private int fakes() {
        return configuration.values().find(Keys.FAKES).orElse(0);
    }

    boolean isAutomatic() {
        return configuration.values().get(Keys.PRESET) == Preset.AUTO;
    }

    /**
     * For jobs that rest on what the auto preset measures.
     *
     * @param what the job, as in "a series"
     * @throws ConfigurationException if the preset is another
     */
    public void requireAutomatic(String what) {
        if (!isAutomatic()) {
            throw new ConfigurationException(
                    "preset: " + what + " needs the stars and noise that the auto preset measures;"
                            + " drop the key. The keys that you give, such as basis and degrees, are still used as given");
        }
    }

    /** Inspects a reference as the auto preset does. */
    public Inspection inspectReference(Frame reference, Execution execution) {
        return execution.run(whole -> inspection.reference(reference, whole));
    }

    /** Inspects a target as the auto preset does. */
    public Inspection inspectTarget(Frame target, Execution execution) {
        return execution.run(whole -> inspection.target(target, whole));
    }

    /** The noise model that was given, with what it takes from this target; empty if the target's inspection tells its noise. */
    public Optional<NoiseModel> noiseOf(Inspection target) {
        return noise.model(target);
    }

    /** As {@link #against(Frame, Execution)}, from what {@link #inspectReference} gave. */
    public Procedure against(Inspection reference) {
        requireAutomatic("an inspected reference");
        return (target, execution) -> execution.run(whole -> {
            whole.report("inspecting", 0, 1);
            return tried(reference, target, inspection.target(target, whole.silent()), whole.between(INSPECTED, 1));
        });
    }

    /**
     * Aligns two inspected frames and designs their fit, but does not run it.
     *
     * @return this job's configuration with every choice filled in
     */
    public Configuration design(Inspection reference, Inspection target, Execution execution) {
        requireAutomatic("a design");
        return execution.run(whole -> auto.design(reference, target, whole));
    }
}
