package dia.pipeline.pair;

import com.google.inject.Inject;
import dia.api.noise.NoiseModel;
import dia.api.plugin.Options;
import dia.core.wiring.Configuration;
import dia.core.wiring.PartKind;
import dia.core.wiring.Plugin;
import dia.core.wiring.Wiring;
import dia.pipeline.header.Fact;
import dia.pipeline.header.HeaderFacts;
import dia.pipeline.header.HeaderKeywords;
import dia.pipeline.inspect.Inspection;
import dia.pipeline.inspect.NoiseLaw;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Settles where a target's noise comes from, in the same way for every preset and job. A variance plane that was asked for comes first,
 * then a noise model that says more than a gain and a read noise, and last whatever the frame itself tells.
 */
final class NoiseChoice {
    static final String GAIN = "gain";
    static final String READ_NOISE = "readNoise";

    private final Configuration given;
    private final Wiring wiring;

    @Inject
    NoiseChoice(Configuration given, Wiring wiring) {
        this.given = given;
        this.wiring = wiring;
    }

    /** The value that the user gave for an option of the noise model. */
    OptionalDouble stated(String name) {
        return given.givenNumber(PartKind.NOISE, name);
    }

    /** Whether the user's noise model says more than a gain and a read noise. */
    boolean isModelGiven() {
        Options section = given.section(PartKind.NOISE);
        Plugin plugin = given.plugin(PartKind.NOISE);
        return wiring.isBound(PartKind.NOISE)
                || !plugin.name().equals("ccd")
                || plugin.options().stream()
                        .filter(option ->
                                !option.name().equals(GAIN) && !option.name().equals(READ_NOISE))
                        .anyMatch(option -> !section.find(option).equals(option.defaultValue()));
    }

    /** Whether the given model takes the place of what was measured on this target. */
    boolean usesModel(Inspection target) {
        return isModelGiven() && !(target.hasOwnVariance() && Inputs.asksForTargetVariance(given));
    }

    Optional<NoiseModel> model(Inspection target) {
        return usesModel(target) ? Optional.of(wiring.noise(filledIn(given, target))) : Optional.empty();
    }

    /** Whether the user has said all of the target's noise, so that it must not be rescaled. */
    boolean isComplete(Inspection target) {
        return usesModel(target) || stated(READ_NOISE).isPresent();
    }

    /** A configuration with the options that the noise model takes from the target. */
    Configuration filledIn(Configuration configuration, Inspection target) {
        Configuration filled =
                configuration.orElse(PartKind.NOISE, GAIN, target.noise().gain());
        return usesModel(target) ? filled.orElse(PartKind.NOISE, READ_NOISE, readNoise(target)) : filled;
    }

    /** In electrons: the header's, or else what the sky's photons leave of its variance. */
    double readNoise(Inspection target) {
        NoiseLaw law = target.noise();
        double read = Math.max(0, law.skyVariance() - Math.max(0, law.skyLevel()) / law.gain());
        return HeaderFacts.of(target.frame().header(), given.section(HeaderKeywords.GROUP))
                .readNoise()
                .map(Fact::value)
                .orElse(Math.sqrt(read) * law.gain());
    }

    /** @param planeIsUsed whether the target's own variance took the noise model's place */
    List<String> warnings(String target, boolean planeIsUsed) {
        return planeIsUsed && isModelGiven()
                ? List.of(
                        target
                                + " has a variance of its own, which was asked for and replaces the noise model; to use the model, drop noise.attachedVariance or the key that names the plane")
                : List.of();
    }
}
