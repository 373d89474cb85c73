package dia.pipeline.configuration;

import dia.api.plugin.Options;
import dia.core.wiring.Configuration;
import dia.core.wiring.PartKind;
import dia.pipeline.header.HeaderFacts;
import dia.pipeline.inspect.InspectionSettings;
import java.util.Optional;

/** What a configuration says of the target's detector. */
public final class DetectorKeys {
    private DetectorKeys() {}

    /** The header's claims, overruled by a gain, read noise or saturation level that was given. */
    public static InspectionSettings settings(Configuration configuration, HeaderFacts facts) {
        InspectionSettings settings = InspectionSettings.defaults().withHeader(facts);
        settings = given(configuration, "gain").map(settings::withGain).orElse(settings);
        settings =
                given(configuration, "readNoise").map(settings::withReadNoise).orElse(settings);
        Options values = configuration.values();
        return values.isGiven(Keys.SATURATION)
                ? settings.withSaturation(values.find(Keys.SATURATION).orElse(Double.POSITIVE_INFINITY))
                : settings;
    }

    private static Optional<Double> given(Configuration configuration, String name) {
        Options noise = configuration.section(PartKind.NOISE);
        return configuration
                .plugin(PartKind.NOISE)
                .option(name)
                .filter(noise::isGiven)
                .flatMap(noise::find)
                .filter(Double.class::isInstance)
                .map(Double.class::cast);
    }
}
