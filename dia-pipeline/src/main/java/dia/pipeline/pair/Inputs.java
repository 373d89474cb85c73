package dia.pipeline.pair;

import dia.api.ConfigurationException;
import dia.api.DataException;
import dia.api.Image;
import dia.api.ImageLocation;
import dia.api.Mask;
import dia.api.io.Frame;
import dia.api.plugin.Option;
import dia.api.plugin.Options;
import dia.core.model.ImagePair;
import dia.core.model.Preparation;
import dia.core.wiring.Configuration;
import dia.core.wiring.PartKind;
import dia.core.wiring.Wiring;
import dia.pipeline.configuration.Keys;
import java.util.Optional;
import java.util.OptionalDouble;

/** Applies the keys that speak of the frames themselves: masks, variances, saturation and the detector. */
final class Inputs {
    private Inputs() {}

    /** The reference with the mask and variance that the configuration gives it, and no others. */
    static Frame reference(Frame frame, Configuration configuration, Wiring wiring) {
        Frame chosen = withChosenPlanes(frame, Keys.REFERENCE_MASK, configuration, wiring);
        Optional<ImageLocation> variance = configuration.section(PartKind.NOISE).find(Keys.REFERENCE_VARIANCE);
        if (variance.isPresent() && configuration.section(Keys.WEIGHTS).isGiven(Keys.REFERENCE_WEIGHT)) {
            throw new ConfigurationException(
                    "noise.referenceVariance and weights.reference both give the reference's noise; drop one of them");
        }
        return variance.isEmpty()
                ? weighted(chosen, Keys.REFERENCE_WEIGHT, configuration, wiring)
                : chosen.withVariance(matching(frame, "noise." + Keys.REFERENCE_VARIANCE, variance.get(), wiring));
    }

    /** The target with the mask and variance that the configuration gives it, and no others. */
    static Frame target(Frame frame, Configuration configuration, Wiring wiring) {
        Frame chosen = withChosenPlanes(frame, Keys.TARGET_MASK, configuration, wiring);
        return weighted(chosen, Keys.TARGET_WEIGHT, configuration, wiring);
    }

    /** Whether the user, and not a preset, has asked for the target's own variance. */
    static boolean asksForTargetVariance(Configuration given) {
        return given.section(PartKind.NOISE).find(Keys.ATTACHED_VARIANCE).orElse(false)
                || given.section(Keys.WEIGHTS).isGiven(Keys.TARGET_WEIGHT);
    }

    private static Frame weighted(Frame frame, Option<ImageLocation> key, Configuration configuration, Wiring wiring) {
        Optional<ImageLocation> file = configuration.section(Keys.WEIGHTS).find(key);
        if (file.isEmpty()) {
            return frame;
        }
        Image weights = matching(frame, "weights." + key, file.get(), wiring);
        Image.PixelFunction variance = (x, y) -> {
            double weight = weights.get(x, y);
            return weight > 0 && weight < Double.POSITIVE_INFINITY ? 1 / weight : Double.NaN;
        };
        Mask bad = Mask.whereNonZero(weights.with((x, y) -> Double.isNaN(variance.at(x, y)) ? 1 : 0));
        return frame.withVariance(weights.with(variance))
                .withMask(frame.mask().map(bad::or).orElse(bad));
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
        Mask given = Mask.whereNonZero(matching(frame, "masks." + maskKey, file.get(), wiring));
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
