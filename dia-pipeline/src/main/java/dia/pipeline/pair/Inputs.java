package dia.pipeline.pair;

import dia.api.ConfigurationException;
import dia.api.DataException;
import dia.api.Image;
import dia.api.ImageLocation;
import dia.api.io.Frame;
import dia.api.io.Header;
import dia.api.plugin.Option;
import dia.api.plugin.Options;
import dia.core.model.ImagePair;
import dia.core.model.Preparation;
import dia.core.wiring.Configuration;
import dia.core.wiring.PartKind;
import dia.core.wiring.Wiring;
import dia.pipeline.configuration.Keys;
import dia.pipeline.planes.NoiseMap;
import dia.pipeline.planes.PlaneKeys;
import java.util.OptionalDouble;

/** Applies the keys that speak of the frames themselves: masks, variances, saturation and the detector. */
final class Inputs {
    private static final Option<ImageLocation> MODEL_VARIANCE =
            Option.image("variance", "The key of the noise model map.");

    private Inputs() {}

    /** The reference with the mask and variance that the configuration gives it, and no others. */
    static Frame reference(Frame frame, Configuration configuration, Wiring wiring) {
        return PlaneKeys.REFERENCE.apply(frame, configuration, new WholeImages(frame, wiring));
    }

    /** The target with the mask and variance that the configuration gives it, and no others. */
    static Frame target(Frame frame, Configuration configuration, Wiring wiring) {
        return checkedAgainstModel(
                PlaneKeys.TARGET.apply(frame, configuration, new WholeImages(frame, wiring)), configuration, wiring);
    }

    /** Whether the user, and not a preset, has asked for the target's own variance. */
    static boolean asksForTargetVariance(Configuration given) {
        return given.section(PartKind.NOISE).find(Keys.ATTACHED_VARIANCE).orElse(false)
                || given.section(Keys.WEIGHTS).isGiven(Keys.TARGET_WEIGHT)
                || given.section(Keys.SIGMAS).isGiven(Keys.TARGET_SIGMA);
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

    /** Reads each image once for a job. */
    private record WholeImages(Frame frame, Wiring wiring) implements PlaneKeys.Source {
        @Override
        public Image image(String key, ImageLocation location) {
            Image image = wiring.image(location);
            if (!image.grid().equals(frame.pixels().grid())) {
                throw new DataException(key + ": " + location + " has " + image.grid() + " pixels, and " + frame.name()
                        + " has " + frame.pixels().grid() + "; give one of the same size");
            }
            return image;
        }

        @Override
        public Header header(String key, ImageLocation location) {
            return wiring.format().outline(location).header();
        }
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
