package dia.pipeline.planes;

import dia.api.ConfigurationException;
import dia.api.DataException;
import dia.api.Image;
import dia.api.ImageLocation;
import dia.api.Mask;
import dia.api.io.Card;
import dia.api.io.Frame;
import dia.api.io.Header;
import dia.api.io.MaskFlags;
import dia.api.plugin.Option;
import dia.api.plugin.Options;
import dia.core.wiring.Configuration;
import dia.core.wiring.PartKind;
import dia.pipeline.configuration.Keys;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The keys that name a mask and a map of the noise for one frame of a pair. */
public enum PlaneKeys {
    REFERENCE,
    TARGET;

    /** The cards in which a chip records the files whose planes it has already been given. */
    private static final String MASK_CARD = "DIAMASKF";

    private static final String NOISE_CARD = "DIANOISF";

    /** Reads the image that a key names, with its header if that is asked for. */
    public interface Source {
        /** @throws DataException if it does not fit the frame */
        Image image(String key, ImageLocation location);

        Header header(String key, ImageLocation location);
    }

    private record MapKey(String name, ImageLocation location, NoiseMap kind) {}

    private Option<ImageLocation> maskKey() {
        return this == REFERENCE ? Keys.REFERENCE_MASK : Keys.TARGET_MASK;
    }

    private Optional<MapKey> mapKey(Configuration configuration) {
        List<MapKey> given = new ArrayList<>();
        if (this == REFERENCE) {
            find("noise", configuration.section(PartKind.NOISE), Keys.REFERENCE_VARIANCE, NoiseMap.VARIANCE, given);
        }
        find(
                "weights",
                configuration.section(Keys.WEIGHTS),
                this == REFERENCE ? Keys.REFERENCE_WEIGHT : Keys.TARGET_WEIGHT,
                NoiseMap.WEIGHT,
                given);
        find(
                "sigmas",
                configuration.section(Keys.SIGMAS),
                this == REFERENCE ? Keys.REFERENCE_SIGMA : Keys.TARGET_SIGMA,
                NoiseMap.SIGMA,
                given);
        if (given.size() > 1) {
            throw new ConfigurationException(given.get(0).name() + " and "
                    + given.get(1).name() + " both give the same frame's noise; drop one of them");
        }
        return given.stream().findAny();
    }

    private static void find(
            String group, Options section, Option<ImageLocation> key, NoiseMap kind, List<MapKey> into) {
        section.find(key).ifPresent(location -> into.add(new MapKey(group + "." + key, location, kind)));
    }

    /** The images that these keys name. */
    public List<ImageLocation> images(Configuration configuration) {
        return Stream.concat(
                        configuration.section(Keys.MASKS).find(maskKey()).stream(),
                        mapKey(configuration).map(MapKey::location).stream())
                .toList();
    }

    /** The frame with the mask and variance that the configuration gives it, and no others. An attached plane that is passed over without the user's word gets a note. */
    public Frame apply(Frame frame, Configuration configuration, Source source) {
        Optional<ImageLocation> file = configuration.section(Keys.MASKS).find(maskKey());
        Optional<MapKey> map = mapKey(configuration);
        boolean masked = file.isPresent() && records(frame, MASK_CARD, file.get());
        boolean mapped = map.isPresent() && records(frame, NOISE_CARD, map.get().location());
        Frame chosen = withAttached(
                frame,
                mapped
                        ? Optional.of(true)
                        : configuration.section(PartKind.NOISE).find(Keys.ATTACHED_VARIANCE),
                masked || mapped
                        ? Optional.of(true)
                        : configuration.section(Keys.MASKS).find(Keys.ATTACHED_MASKS));
        if (file.isPresent() && !masked) {
            chosen = withMask(chosen, file.get(), source);
        }
        if (map.isPresent() && !mapped) {
            MapKey key = map.get();
            chosen = key.kind().attach(chosen, key.name(), source.image(key.name(), key.location()));
        }
        return chosen;
    }

    /**
     * As {@link #apply} under the auto preset, for a chip or a window, whose planes are not the whole of what the keys name. Its header
     * then records the files, and {@link #apply} does not look for them again.
     */
    public Frame applyOnce(Frame frame, Configuration configuration, Source source) {
        Configuration attaching = configuration
                .orElse(Keys.MASKS, Keys.ATTACHED_MASKS, true)
                .with(
                        PartKind.NOISE,
                        Keys.ATTACHED_VARIANCE,
                        configuration
                                .section(PartKind.NOISE)
                                .find(Keys.ATTACHED_VARIANCE)
                                .orElse(true));
        Frame applied = apply(frame, attaching, source);
        Header header = applied.header();
        for (ImageLocation file :
                configuration.section(Keys.MASKS).find(maskKey()).stream().toList()) {
            header = header.with(Card.of(MASK_CARD, label(file), "gave the mask"));
        }
        for (MapKey key : mapKey(configuration).stream().toList()) {
            header = header.with(Card.of(NOISE_CARD, label(key.location()), "gave the variance"));
        }
        return applied.withHeader(header);
    }

    private static boolean records(Frame frame, String keyword, ImageLocation file) {
        return frame.header().text(keyword).equals(Optional.of(label(file)));
    }

    /** In letters that any header keeps. */
    private static String label(ImageLocation file) {
        return (file.file().getFileName()
                        + file.part().map(part -> "[" + part + "]").orElse(""))
                .replaceAll("[^!-~]", "_");
    }

    private static Frame withAttached(Frame frame, Optional<Boolean> useVariance, Optional<Boolean> useMask) {
        Frame chosen = Frame.of(frame.name(), frame.pixels()).withHeader(frame.header());
        for (String note : frame.notes()) {
            chosen = chosen.withNote(note);
        }
        if (frame.variance().isPresent() && useVariance.isEmpty()) {
            chosen = chosen.withNote(unused(frame, "variance", "noise." + Keys.ATTACHED_VARIANCE));
        } else if (frame.variance().isPresent() && useVariance.get()) {
            chosen = chosen.withVariance(frame.variance().get());
        }
        if (frame.mask().isPresent() && useMask.isEmpty()) {
            chosen = chosen.withNote(unused(frame, "mask", "masks." + Keys.ATTACHED_MASKS));
        } else if (frame.mask().isPresent() && useMask.get()) {
            chosen = chosen.withMask(frame.mask().get());
        }
        return chosen;
    }

    private static String unused(Frame frame, String plane, String key) {
        return frame.name() + " comes with a " + plane + ", which was not used; set " + key + " to true to use it";
    }

    private Frame withMask(Frame frame, ImageLocation file, Source source) {
        String key = "masks." + maskKey();
        Image flags = source.image(key, file);
        long harmless = MaskFlags.harmless(source.header(key, file));
        Mask given = MaskFlags.mask(flags, harmless);
        Frame masked = frame.withMask(frame.mask().map(given::or).orElse(given));
        return (int) harmless == 0
                ? masked
                : masked.withNote(key + ": the bits 0x" + Integer.toHexString((int) harmless) + " of " + file
                        + " were ignored, since its header says that they mark no defects");
    }
}
