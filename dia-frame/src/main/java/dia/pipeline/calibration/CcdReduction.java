package dia.pipeline.calibration;

import dia.api.ConfigurationException;
import dia.api.io.Card;
import dia.api.io.Frame;
import dia.api.io.FrameOutline;
import dia.api.plugin.Option;
import dia.api.plugin.Options;
import dia.api.plugin.Resources;
import dia.core.run.Execution;
import dia.core.wiring.PartKind;
import dia.core.wiring.StageProvider;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The usual reduction of a CCD or CMOS frame (Howell 2006, Handbook of CCD Astronomy, chapter 4): overscan, trimming, bias, dark and flat,
 * as far as there are frames for them. Immutable.
 */
public final class CcdReduction implements CalibrationStage {
    public static final Option<String> OVERSCAN =
            Option.text("overscan", "The overscan strip, as [x1:x2,y1:y2] from 1; by default, the header's BIASSEC.");
    public static final Option<String> TRIM = Option.text(
            "trim",
            "The part of each frame that is kept, as [x1:x2,y1:y2] from 1; by default, the header's TRIMSEC or DATASEC.");

    /** A pixel with less of the typical response than this is dead or unlit: dividing by it would raise the noise twentyfold. */
    private static final double LEAST_RESPONSE = 0.05;

    private final Overscan overscan;

    /** With the sections that each header gives. */
    public CcdReduction() {
        this(Options.none());
    }

    private CcdReduction(Options options) {
        overscan = new Overscan(section(options, OVERSCAN), section(options, TRIM));
    }

    private static Optional<Section> section(Options options, Option<String> key) {
        return options.find(key)
                .map(text -> Section.parse(text)
                        .orElseThrow(() -> new ConfigurationException(
                                key + ": must be as [1:2048,1:4096], not \"" + text + "\"")));
    }

    @Override
    public Calibration prepare(CalibrationRequest request) {
        return new Run(request, new MasterLibrary(request, overscan));
    }

    private record Run(CalibrationRequest request, MasterLibrary library) implements Calibration {
        @Override
        public Frame apply(Frame light, Execution execution) {
            Corrections done = Corrections.of(light.header());
            // Nothing can be taken off a frame once it has been divided.
            if (done.flat()) {
                return light;
            }
            List<String> notes = new ArrayList<>();
            CameraSettings settings = library.settings(light.pixels().grid(), light.header());
            Offsets offsets = Offsets.of(settings, done, library, execution);
            notes.addAll(offsets.notes());
            Optional<Master> flat =
                    library.best(FrameKind.FLAT, settings, notes::add).map(set -> library.master(set, execution));
            CcdImage raw = CcdImage.of(light);
            if (seemsProcessed(raw, done, Stream.concat(offsets.masters(), flat.stream()))) {
                return light.withNote(
                        light.name()
                                + ": it is not calibrated, as it seems to have been already: its values have fractions, and the calibration frames' have none. Name those in the calibration section to apply them regardless");
            }
            CcdImage image = library.prepared(light, raw);
            offsets.subtractFrom(image);
            if (light.variance().isEmpty()) {
                LightNoise.addTo(image, offsets, flat, request).ifPresent(notes::add);
            }
            flat.ifPresent(master -> divide(image, master));
            // The mask has the saturated pixels, whose level is no longer one number.
            image.header = image.header.without(card -> card.keyword().matches("SATURATE|SATLEVEL|DATAMAX|DATAMIN"));
            Frame calibrated = image.toFrame(light.name());
            for (String note : Stream.concat(
                            light.notes().stream(), notes.stream().map(text -> light.name() + ": " + text))
                    .toList()) {
                calibrated = calibrated.withNote(note);
            }
            return calibrated;
        }

        /** Many programs calibrate a frame and do not say so. */
        private boolean seemsProcessed(CcdImage light, Corrections done, Stream<Master> masters) {
            return !done.bias()
                    && !done.dark()
                    && request.frames().stream().noneMatch(CalibrationFrame::isNamed)
                    && masters.anyMatch(Master::isFromWholeValues)
                    && !light.isWhole();
        }

        private static void divide(CcdImage image, Master master) {
            CcdImage flat = master.image();
            for (int i = 0; i < image.values.length; i++) {
                double response = flat.values[i];
                if (!flat.isUsable(i) || !(response > LEAST_RESPONSE)) {
                    image.blank(i);
                }
                double value = image.values[i] / response;
                image.values[i] = (float) value;
                image.variance[i] = Double.isNaN(value)
                        ? Float.NaN
                        : (float) ((image.variance[i] + value * value * flat.variance[i]) / (response * response));
            }
            image.header = Corrections.of(image.header)
                    .and(new Corrections(false, false, true))
                    .recordedIn(image.header)
                    .with(Card.of("DIAFLAT", master.name(), "master flat"));
        }

        @Override
        public List<Frame> masters(List<FrameOutline> lights, Execution execution) {
            for (FrameOutline light : lights) {
                Corrections done = Corrections.of(light.header());
                if (!done.flat()) {
                    CameraSettings settings = library.settings(light.grid(), light.header());
                    Offsets.of(settings, done, library, execution);
                    library.best(FrameKind.FLAT, settings, note -> {}).ifPresent(set -> library.master(set, execution));
                }
            }
            return library.made().stream()
                    .map(master -> master.image().toFrame(master.name()))
                    .toList();
        }

        @Override
        public List<String> warnings() {
            return library.warnings();
        }
    }

    /** Offers this as the stage {@code "ccd"}. */
    public static final class Provider implements StageProvider<CalibrationStage> {
        public Provider() {}

        @Override
        public PartKind<CalibrationStage> kind() {
            return CalibrationStage.KIND;
        }

        @Override
        public String name() {
            return "ccd";
        }

        @Override
        public String description() {
            return "Overscan, bias, dark and flat, from masters that match each frame.";
        }

        @Override
        public List<Option<?>> options() {
            return List.of(OVERSCAN, TRIM);
        }

        @Override
        public CalibrationStage create(Options options, Resources resources) {
            return new CcdReduction(options);
        }
    }
}
