package dia.pipeline.pair;

import dia.api.io.Frame;
import dia.api.noise.NoiseModel;
import dia.api.plugin.Option;
import dia.api.plugin.Options;
import dia.core.run.Execution;
import dia.core.wiring.Configuration;
import dia.core.wiring.PartKind;
import dia.core.wiring.Wiring;
import dia.pipeline.configuration.Keys;
import dia.pipeline.header.HeaderFacts;
import dia.pipeline.header.HeaderKeywords;
import dia.pipeline.inspect.Inspection;
import dia.pipeline.inspect.InspectionSettings;
import dia.pipeline.inspect.Inspector;
import dia.pipeline.inspect.NoiseLaw;
import java.util.Optional;
import java.util.OptionalDouble;

/** Inspects frames as a configuration says, and writes what was measured back into it. */
final class Inspected {
    private static final String GAIN = "gain";
    private static final String READ_NOISE = "readNoise";

    private Inspected() {}

    /** The configuration with the frames' own masks and variances switched on, unless it says otherwise. */
    static Configuration usingAttachedPlanes(Configuration given) {
        Configuration masks =
                given.orElse(Keys.MASKS, Keys.ATTACHED_MASKS, true).orElse(Keys.MASKS, Keys.FIND_DEFECTS, true);
        return masks.section(PartKind.NOISE).isGiven(Keys.ATTACHED_VARIANCE)
                ? masks
                : masks.with(PartKind.NOISE, Keys.ATTACHED_VARIANCE, true);
    }

    /** The {@code noise} section speaks of the target, so the reference's noise is always its own. */
    static Inspection reference(Frame frame, Configuration given, Wiring wiring, Execution execution) {
        Option<Double> level =
                given.values().isGiven(Keys.REFERENCE_SATURATION) ? Keys.REFERENCE_SATURATION : Keys.SATURATION;
        Stated stated = new Stated(saturation(given.values(), level), OptionalDouble.empty(), OptionalDouble.empty());
        return inspect(Inputs.reference(frame, given, wiring), given, stated, execution);
    }

    static Inspection target(Frame frame, Configuration given, Wiring wiring, Execution execution) {
        Stated stated =
                new Stated(saturation(given.values(), Keys.SATURATION), noise(given, GAIN), noise(given, READ_NOISE));
        return inspect(Inputs.target(frame, given, wiring), given, stated, execution);
    }

    /** What the configuration says of a frame's detector. */
    private record Stated(OptionalDouble saturation, OptionalDouble gain, OptionalDouble readNoise) {
        boolean agreesWith(Inspection measured) {
            double level = measured.saturation().orElse(Double.POSITIVE_INFINITY);
            return saturation.orElse(level) == level
                    && gain.orElse(measured.noise().gain()) == measured.noise().gain();
        }
    }

    /**
     * A frame is first inspected as if nothing were given, and again only if that contradicts the configuration. So a
     * configuration that records the measurements repeats a run to the last bit.
     */
    private static Inspection inspect(Frame frame, Configuration given, Stated stated, Execution execution) {
        InspectionSettings settings = InspectionSettings.defaults()
                .withHeader(HeaderFacts.of(frame.header(), given.section(HeaderKeywords.GROUP)))
                .withDefectSearch(given.section(Keys.MASKS).get(Keys.FIND_DEFECTS));
        if (stated.readNoise.isEmpty()) {
            Inspection measured = Inspector.inspect(frame, settings, execution);
            if (stated.agreesWith(measured)) {
                return measured;
            }
        } else {
            settings = settings.withReadNoise(stated.readNoise.getAsDouble());
        }
        settings = stated.gain.isPresent() ? settings.withGain(stated.gain.getAsDouble()) : settings;
        settings = stated.saturation.isPresent() ? settings.withSaturation(stated.saturation.getAsDouble()) : settings;
        return Inspector.inspect(frame, settings, execution);
    }

    private static OptionalDouble saturation(Options values, Option<Double> key) {
        return values.isGiven(key)
                ? OptionalDouble.of(values.find(key).orElse(Double.POSITIVE_INFINITY))
                : OptionalDouble.empty();
    }

    private static OptionalDouble noise(Configuration configuration, String name) {
        Options section = configuration.section(PartKind.NOISE);
        Optional<?> value = configuration
                .plugin(PartKind.NOISE)
                .option(name)
                .filter(section::isGiven)
                .flatMap(section::find);
        return value.isPresent() && value.get() instanceof Double number
                ? OptionalDouble.of(number)
                : OptionalDouble.empty();
    }

    /** Whether the user's noise model says more than a gain and a read noise, and so replaces the measured law. */
    private static boolean hasOwnModel(Configuration configuration) {
        Options section = configuration.section(PartKind.NOISE);
        return !configuration.plugin(PartKind.NOISE).name().equals("ccd")
                || configuration.plugin(PartKind.NOISE).options().stream()
                        .filter(option ->
                                !option.name().equals(GAIN) && !option.name().equals(READ_NOISE))
                        .anyMatch(option -> !section.find(option).equals(option.defaultValue()));
    }

    /** Whether the user has said all of the target's noise, so that it must not be rescaled. */
    static boolean isNoiseGiven(Configuration configuration) {
        return hasOwnModel(configuration) || noise(configuration, READ_NOISE).isPresent();
    }

    /** The configuration with the saturation levels and the target's gain filled in. */
    static Configuration recordedIn(Configuration given, Inspection reference, Inspection target) {
        Configuration filled = Inputs.withSaturation(given, reference.saturation(), target.saturation());
        NoiseLaw law = target.noise();
        filled = filled.orElse(PartKind.NOISE, GAIN, law.gain());
        double read = Math.max(0, law.skyVariance() - Math.max(0, law.skyLevel()) / law.gain());
        return hasOwnModel(given) ? filled.orElse(PartKind.NOISE, READ_NOISE, Math.sqrt(read) * law.gain()) : filled;
    }

    /** The user's own noise model, if there is one. */
    static Optional<NoiseModel> ownModel(Configuration recorded, Wiring wiring) {
        return hasOwnModel(recorded) ? Optional.of(wiring.noise(recorded)) : Optional.empty();
    }
}
