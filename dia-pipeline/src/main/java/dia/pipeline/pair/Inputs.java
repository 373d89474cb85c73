package dia.pipeline.pair;

import dia.api.ConfigurationException;
import dia.api.DataException;
import dia.api.Image;
import dia.api.ImageLocation;
import dia.api.Mask;
import dia.api.io.Frame;
import dia.api.io.MaskFlags;
import dia.api.plugin.Option;
import dia.api.plugin.Options;
import dia.core.model.ImagePair;
import dia.core.model.Preparation;
import dia.core.wiring.Configuration;
import dia.core.wiring.PartKind;
import dia.core.wiring.Wiring;
import dia.pipeline.configuration.Keys;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** Applies the keys that speak of the frames themselves: masks, variances, saturation and the detector. */
final class Inputs {
    private static final Option<ImageLocation> MODEL_VARIANCE =
            Option.image("variance", "The key of the noise model map.");

    private Inputs() {}

    /** The reference with the mask and variance that the configuration gives it, and no others. */
    static Frame reference(Frame frame, Configuration configuration, Wiring wiring) {
        Frame chosen = withChosenPlanes(frame, Keys.REFERENCE_MASK, configuration, wiring);
        return withNoiseMap(
                chosen,
                wiring,
                new MapKey("noise", Keys.REFERENCE_VARIANCE, configuration.section(PartKind.NOISE), NoiseMap.VARIANCE),
                new MapKey("weights", Keys.REFERENCE_WEIGHT, configuration.section(Keys.WEIGHTS), NoiseMap.WEIGHT),
                new MapKey("sigmas", Keys.REFERENCE_SIGMA, configuration.section(Keys.SIGMAS), NoiseMap.SIGMA));
    }

    /** The target with the mask and variance that the configuration gives it, and no others. */
    static Frame target(Frame frame, Configuration configuration, Wiring wiring) {
        Frame chosen = withChosenPlanes(frame, Keys.TARGET_MASK, configuration, wiring);
        return withNoiseMap(
                checkedAgainstModel(chosen, configuration, wiring),
                wiring,
                new MapKey("weights", Keys.TARGET_WEIGHT, configuration.section(Keys.WEIGHTS), NoiseMap.WEIGHT),
                new MapKey("sigmas", Keys.TARGET_SIGMA, configuration.section(Keys.SIGMAS), NoiseMap.SIGMA));
    }

    /** Whether the user, and not a preset, has asked for the target's own variance. */
    static boolean asksForTargetVariance(Configuration given) {
        return given.section(PartKind.NOISE).find(Keys.ATTACHED_VARIANCE).orElse(false)
                || given.section(Keys.WEIGHTS).isGiven(Keys.TARGET_WEIGHT)
                || given.section(Keys.SIGMAS).isGiven(Keys.TARGET_SIGMA);
    }

    /** A key that may name a map of a frame's noise. */
    private record MapKey(String group, Option<ImageLocation> option, Options section, NoiseMap kind) {
        String name() {
            return group + "." + option;
        }
    }

    private static Frame withNoiseMap(Frame frame, Wiring wiring, MapKey... keys) {
        List<MapKey> given = Stream.of(keys)
                .filter(key -> key.section().find(key.option()).isPresent())
                .toList();
        if (given.isEmpty()) {
            return frame;
        }
        MapKey key = given.get(0);
        if (given.size() > 1) {
            throw new ConfigurationException(
                    key.name() + " and " + given.get(1).name() + " both give the same frame's noise; drop one of them");
        }
        return key.kind()
                .attach(
                        frame,
                        key.name(),
                        matching(frame, key.name(), key.section().get(key.option()), wiring));
    }

    /** The stock noise model "map" reads its own file, which gets the same check. */
    private static Frame checkedAgainstModel(Frame frame, Configuration configuration, Wiring wiring) {
        if (!configuration.plugin(PartKind.NOISE).name().equals("map")) {
            return frame;
        }
        return configuration
                .section(PartKind.NOISE)
                .find(MODEL_VARIANCE)
                .map(wiring::image)
                .filter(map -> map.grid().equals(frame.pixels().grid()))
                .map(map -> NoiseMap.VARIANCE.check(frame, "noise." + MODEL_VARIANCE, map))
                .orElse(frame);
    }

    /** An attached plane that is passed over without the user's word gets a note. */
    private static Frame withChosenPlanes(
            Frame frame, Option<ImageLocation> maskKey, Configuration configuration, Wiring wiring) {
        Frame chosen = Frame.of(frame.name(), frame.pixels()).withHeader(frame.header());
        for (String note : frame.notes()) {
            chosen = chosen.withNote(note);
        }
        Optional<Boolean> useVariance = configuration.section(PartKind.NOISE).find(Keys.ATTACHED_VARIANCE);
        if (frame.variance().isPresent() && useVariance.isEmpty()) {
            chosen = chosen.withNote(unused(frame, "variance", "noise." + Keys.ATTACHED_VARIANCE));
        } else if (frame.variance().isPresent() && useVariance.get()) {
            chosen = chosen.withVariance(frame.variance().get());
        }
        Optional<Boolean> useMask = configuration.section(Keys.MASKS).find(Keys.ATTACHED_MASKS);
        if (frame.mask().isPresent() && useMask.isEmpty()) {
            chosen = chosen.withNote(unused(frame, "mask", "masks." + Keys.ATTACHED_MASKS));
        } else if (frame.mask().isPresent() && useMask.get()) {
            chosen = chosen.withMask(frame.mask().get());
        }
        Optional<ImageLocation> file = configuration.section(Keys.MASKS).find(maskKey);
        if (file.isEmpty()) {
            return chosen;
        }
        Image flags = matching(frame, "masks." + maskKey, file.get(), wiring);
        long harmless = MaskFlags.harmless(wiring.format().outline(file.get()).header());
        Mask given = MaskFlags.mask(flags, harmless);
        if ((int) harmless != 0) {
            chosen = chosen.withNote("masks." + maskKey + ": the bits 0x" + Integer.toHexString((int) harmless) + " of "
                    + file.get() + " were ignored, since its header says that they mark no defects");
        }
        return chosen.withMask(chosen.mask().map(given::or).orElse(given));
    }

    private static String unused(Frame frame, String plane, String key) {
        return frame.name() + " comes with a " + plane + ", which was not used; set " + key + " to true to use it";
    }

    private static Image matching(Frame frame, String key, ImageLocation location, Wiring wiring) {
        Image image = wiring.image(location);
        if (!image.grid().equals(frame.pixels().grid())) {
            throw new DataException(key + ": " + location + " has " + image.grid() + " pixels, and " + frame.name()
                    + " has " + frame.pixels().grid() + "; give one of the same size");
        }
        return image;
    }

    /** Gives both saturation keys a value or turns them off. The levels are used for keys that were left out. */
    static Configuration withSaturation(Configuration configuration, OptionalDouble reference, OptionalDouble target) {
        Options given = configuration.values();
        if (given.isGiven(Keys.SATURATION)) {
            return configuration;
        }
        Configuration filled = withLevel(configuration, Keys.SATURATION, target);
        return given.isGiven(Keys.REFERENCE_SATURATION) || reference.equals(target)
                ? filled
                : withLevel(filled, Keys.REFERENCE_SATURATION, reference);
    }

    private static Configuration withLevel(Configuration configuration, Option<Double> key, OptionalDouble level) {
        return level.isPresent() ? configuration.with(key, level.getAsDouble()) : configuration.off(key);
    }

    /** The pair with the configuration's saturation levels. */
    static ImagePair saturating(ImagePair pair, Configuration configuration) {
        Options values = configuration.values();
        Option<Double> ofReference =
                values.isGiven(Keys.REFERENCE_SATURATION) ? Keys.REFERENCE_SATURATION : Keys.SATURATION;
        return pair.withSaturation(
                values.find(ofReference).orElse(Double.POSITIVE_INFINITY),
                values.find(Keys.SATURATION).orElse(Double.POSITIVE_INFINITY));
    }

    /** The sky and blurs that the configuration gives. */
    static Preparation preparation(Configuration configuration) {
        Options prepare = configuration.section(Keys.PREPARE);
        if (prepare.isGiven(Keys.REFERENCE_SKY)
                && !prepare.find(Keys.REMOVE_SKY).orElse(true)) {
            throw new ConfigurationException(
                    "prepare.referenceSky gives a level to take off, but prepare.removeSky is false; drop one of them");
        }
        return Preparation.none()
                .withReferenceSky(prepare.find(Keys.REFERENCE_SKY).orElse(0.0))
                .withReferenceBlur(prepare.get(Keys.REFERENCE_BLUR))
                .withTargetBlur(prepare.get(Keys.TARGET_BLUR));
    }
}
