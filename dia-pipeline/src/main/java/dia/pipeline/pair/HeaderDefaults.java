package dia.pipeline.pair;

import dia.api.ConfigurationException;
import dia.api.io.Frame;
import dia.api.plugin.Option;
import dia.api.plugin.Options;
import dia.api.plugin.ValueType;
import dia.core.wiring.Configuration;
import dia.core.wiring.PartKind;
import dia.pipeline.configuration.Keys;
import dia.pipeline.header.Fact;
import dia.pipeline.header.HeaderFacts;
import dia.pipeline.header.HeaderKeywords;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

/** Fills in the gain, read noise and saturation that a configuration leaves out, from the frames' headers. */
final class HeaderDefaults {
    private final Frame target;
    private final HeaderFacts facts;
    private final List<String> choices = new ArrayList<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private Configuration configuration;

    /** @param needsNoise whether the configuration's noise model will be made */
    HeaderDefaults(Configuration given, Frame reference, Frame target, boolean needsNoise) {
        this.target = target;
        configuration = given;
        facts = HeaderFacts.of(target.header(), given.section(HeaderKeywords.GROUP));
        if (!given.values().isGiven(Keys.SATURATION)) {
            OptionalDouble ofReference = given.values().isGiven(Keys.REFERENCE_SATURATION)
                    ? OptionalDouble.empty()
                    : saturation(reference, HeaderFacts.of(reference.header(), given.section(HeaderKeywords.GROUP)));
            configuration = Inputs.withSaturation(given, ofReference, saturation(target, facts));
        }
        if (needsNoise) {
            noise("gain", facts.gain());
            noise("readNoise", facts.readNoise());
        }
    }

    private OptionalDouble saturation(Frame frame, HeaderFacts of) {
        of.saturation().ifPresent(level -> chose("saturation", level, "ADU", frame, of));
        return of.saturation().map(level -> OptionalDouble.of(level.value())).orElse(OptionalDouble.empty());
    }

    private void noise(String name, Optional<Fact<Double>> fact) {
        Optional<Option<?>> option = configuration.plugin(PartKind.NOISE).option(name);
        Options given = configuration.section(PartKind.NOISE);
        if (option.isEmpty() || option.get().type().kind() != ValueType.Kind.NUMBER || given.isGiven(option.get())) {
            return;
        }
        String unit = option.get().unit();
        if (fact.isPresent()) {
            configuration =
                    configuration.orElse(PartKind.NOISE, name, fact.get().value());
            chose(name, fact.get(), unit, target, facts);
        } else if (option.get().defaultValue().isEmpty()) {
            String why = facts.notes().isEmpty() ? "" : " (" + String.join("; ", facts.notes()) + ")";
            throw new ConfigurationException("noise." + name + ": is not given, and the header of " + target.name()
                    + " has none that can be used" + why + "; give it" + (unit.isEmpty() ? "" : " in " + unit)
                    + " with --set noise." + name + "=VALUE, or name its keyword in keywords." + name);
        }
    }

    /** Doubts about a header matter once something is taken from it. */
    private void chose(String what, Fact<Double> fact, String unit, Frame frame, HeaderFacts of) {
        choices.add(String.format(
                Locale.ROOT, "%s %.6g %s, from %s in %s", what, fact.value(), unit, fact.source(), frame.name()));
        of.notes().forEach(note -> warnings.add(frame.name() + ": " + note));
    }

    Configuration configuration() {
        return configuration;
    }

    List<String> choices() {
        return List.copyOf(choices);
    }

    List<String> warnings() {
        return List.copyOf(warnings);
    }
}
