package dia.pipeline.frames;

import com.google.inject.Inject;
import dia.api.ConfigurationException;
import dia.api.DataException;
import dia.api.ImageLocation;
import dia.api.io.FrameOutline;
import dia.api.io.Header;
import dia.api.io.ImageFormat;
import dia.api.plugin.Option;
import dia.api.plugin.Options;
import dia.api.plugin.ValueType;
import dia.core.run.Execution;
import dia.core.wiring.Configuration;
import dia.core.wiring.PartKind;
import dia.pipeline.calibration.Calibration;
import dia.pipeline.calibration.CalibrationFrame;
import dia.pipeline.calibration.CalibrationRequest;
import dia.pipeline.calibration.CalibrationStage;
import dia.pipeline.calibration.FrameKind;
import dia.pipeline.colour.Colour;
import dia.pipeline.configuration.CalibrationKeys;
import dia.pipeline.configuration.Keys;
import dia.pipeline.header.HeaderFacts;
import dia.pipeline.header.HeaderKeywords;
import dia.pipeline.project.FrameNames;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** Tells a run's calibration frames from its lights, and hands them to the calibration stage. */
public final class Calibrating {
    /**
     * Where a calibration frame lies.
     *
     * @param isNamed whether the configuration names it
     */
    public record Located(FrameKind kind, ImageLocation location, boolean isNamed) implements Serializable {}

    /**
     * A run's frames, each kind in the user's order.
     *
     * @param readable the lights that have an outline
     */
    public record Sorted(List<ImageLocation> lights, Map<ImageLocation, FrameOutline> readable, List<Located> others) {
        public List<ImageLocation> unreadable() {
            return lights.stream().filter(light -> !readable.containsKey(light)).toList();
        }

        public List<FrameOutline> outlines() {
            return List.copyOf(readable.values());
        }
    }

    private final Configuration given;
    private final CalibrationStage stage;

    @Inject
    Calibrating(Configuration given, CalibrationStage stage) {
        this.given = given;
        this.stage = stage;
    }

    /**
     * A frame that cannot be read counts as a light, so that it fails where that is reported. It has no outline.
     *
     * @param stored masters of an earlier run
     * @throws DataException if there is no light
     */
    Sorted sort(List<ImageLocation> frames, List<ImageLocation> stored, ImageFormat format, Execution execution) {
        Map<ImageLocation, Located> others = new LinkedHashMap<>();
        addNamed(CalibrationKeys.BIAS, FrameKind.BIAS, others);
        addNamed(CalibrationKeys.DARKS, FrameKind.DARK, others);
        addNamed(CalibrationKeys.FLATS, FrameKind.FLAT, others);
        Sorted sorted = sort(frames, stored, others, format, execution);
        if (sorted.lights().isEmpty()) {
            throw new DataException(
                    "all " + frames.size()
                            + " frames are bias, dark or flat frames, by their headers or the calibration section; name the lights too");
        }
        return sorted;
    }

    /** @param others the calibration frames that are known already, by their places; more are added */
    static Sorted sort(
            List<ImageLocation> frames,
            List<ImageLocation> stored,
            Map<ImageLocation, Located> others,
            ImageFormat format,
            Execution execution) {
        List<ImageLocation> all =
                Stream.concat(frames.stream(), stored.stream()).toList();
        List<Optional<FrameOutline>> outlines = execution.map(
                all.size(),
                k -> outline(all.get(k), format)
                        .or(() -> outline(ColourFormat.locationOf(all.get(k), Colour.TG), format)));
        List<ImageLocation> lights = new ArrayList<>();
        Map<ImageLocation, FrameOutline> ofLights = new LinkedHashMap<>();
        for (int k = 0; k < all.size(); k++) {
            ImageLocation place = FrameNames.identity(all.get(k));
            FrameKind kind = outlines.get(k)
                    .map(outline -> FrameKind.of(outline.header()))
                    .orElse(FrameKind.LIGHT);
            if (kind != FrameKind.LIGHT) {
                others.putIfAbsent(place, new Located(kind, all.get(k), false));
            } else if (k >= frames.size()) {
                throw new DataException(all.get(k) + " is damaged; delete it, and name the calibration frames again");
            } else if (!others.containsKey(place)) {
                ImageLocation light = all.get(k);
                lights.add(light);
                outlines.get(k).ifPresent(outline -> ofLights.put(light, outline));
            }
        }
        return new Sorted(lights, ofLights, List.copyOf(others.values()));
    }

    private void addNamed(Option<List<ImageLocation>> key, FrameKind kind, Map<ImageLocation, Located> into) {
        List<ImageLocation> named =
                given.section(CalibrationKeys.GROUP).find(key).orElse(List.of());
        for (ImageLocation frame : named.isEmpty() ? named : FrameNames.expand(named)) {
            Located before = into.put(FrameNames.identity(frame), new Located(kind, frame, true));
            if (before != null) {
                throw new ConfigurationException("calibration." + key + ": " + frame + " is named as a "
                        + ValueType.nameOf(before.kind()) + " frame too; narrow the pattern");
            }
        }
    }

    private static Optional<FrameOutline> outline(ImageLocation frame, ImageFormat format) {
        try {
            return Optional.of(format.outline(frame));
        } catch (DataException | OutOfMemoryError unreadable) {
            FrameFaults.rethrowCancellation(unreadable);
            return Optional.empty();
        }
    }

    /** Whether lights are calibrated even if there are no frames to do it with. */
    boolean isAsked() {
        return given.isGiven(CalibrationStage.KIND)
                || !given.section(CalibrationKeys.GROUP).equals(Options.none());
    }

    Calibration prepare(List<Located> located, ImageFormat format) {
        List<CalibrationFrame> frames = new ArrayList<>();
        for (Located one : located) {
            CalibrationFrame frame = CalibrationFrame.of(
                    one.kind(),
                    one.location().toString(),
                    format.outline(one.location()),
                    () -> format.read(one.location()));
            frames.add(one.isNamed() ? frame.asNamed() : frame);
        }
        return stage.prepare(new Request(List.copyOf(frames), given));
    }

    private record Request(List<CalibrationFrame> frames, Configuration given) implements CalibrationRequest {
        @Override
        public HeaderFacts facts(Header header) {
            return HeaderFacts.of(header, given.section(HeaderKeywords.GROUP));
        }

        @Override
        public OptionalDouble gain() {
            return given.givenNumber(PartKind.NOISE, "gain");
        }

        @Override
        public OptionalDouble saturation() {
            return given.values().isGiven(Keys.SATURATION)
                    ? OptionalDouble.of(given.values().find(Keys.SATURATION).orElse(Double.POSITIVE_INFINITY))
                    : OptionalDouble.empty();
        }
    }
}
