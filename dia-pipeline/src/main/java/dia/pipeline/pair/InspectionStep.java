package dia.pipeline.pair;

import com.google.inject.Inject;
import dia.api.DataException;
import dia.api.Grid;
import dia.api.Image;
import dia.api.ImageLocation;
import dia.api.io.Frame;
import dia.api.plugin.Option;
import dia.api.plugin.Options;
import dia.core.run.Execution;
import dia.core.wiring.Configuration;
import dia.core.wiring.PartKind;
import dia.core.wiring.Wiring;
import dia.pipeline.align.AlignOptions;
import dia.pipeline.configuration.Keys;
import dia.pipeline.configuration.SeriesKeys;
import dia.pipeline.configuration.StageKeys;
import dia.pipeline.configuration.StageKeys.Measured;
import dia.pipeline.header.HeaderFacts;
import dia.pipeline.header.HeaderKeywords;
import dia.pipeline.inspect.Inspection;
import dia.pipeline.inspect.InspectionSettings;
import dia.pipeline.inspect.InspectionStage;
import dia.pipeline.inspect.PsfImage;
import dia.pipeline.montage.Montage;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Gives the inspection stage each frame with the planes and values that the configuration states for it. */
final class InspectionStep {
    private final Configuration given;
    private final Wiring wiring;
    private final NoiseChoice noise;
    private final InspectionStage stage;
    private final List<Measured> measured;

    @Inject
    InspectionStep(Configuration configuration, Wiring wiring, NoiseChoice noise, InspectionStage stage) {
        given = withDefectsAndMasks(configuration)
                .with(
                        PartKind.NOISE,
                        Keys.ATTACHED_VARIANCE,
                        configuration
                                .section(PartKind.NOISE)
                                .find(Keys.ATTACHED_VARIANCE)
                                .orElse(true));
        this.wiring = wiring;
        this.noise = noise;
        this.stage = stage;
        measured = configuration
                .section(StageKeys.INSPECT)
                .find(StageKeys.MEASURED)
                .orElse(List.of());
    }

    /** The configuration with the frames' own masks and the search for defects switched on, unless it says otherwise. */
    static Configuration withDefectsAndMasks(Configuration configuration) {
        return configuration.orElse(Keys.MASKS, Keys.ATTACHED_MASKS, true).orElse(Keys.MASKS, Keys.FIND_DEFECTS, true);
    }

    /** The {@code noise} section speaks of the target, so the reference's noise is always its own. */
    Inspection reference(Frame frame, Execution execution) {
        Option<Double> key =
                given.values().isGiven(Keys.REFERENCE_SATURATION) ? Keys.REFERENCE_SATURATION : Keys.SATURATION;
        Inspection seen = inspect(
                windowed(Inputs.reference(frame, given, wiring)),
                saturation(key, Measured.REFERENCE_SATURATION).stream().toList(),
                execution);
        return given.section(SeriesKeys.PHOTOMETRY)
                .find(SeriesKeys.PSF)
                .map(this::psf)
                .map(seen::withPsf)
                .orElse(seen);
    }

    /** A frame of the window's own size is the window, which alone was read. */
    private Frame windowed(Frame frame) {
        Options align = given.section(AlignOptions.GROUP);
        Grid grid = frame.pixels().grid();
        boolean isCut = align.find(AlignOptions.WINDOW)
                .filter(ends -> ends.size() == 4
                        && ends.get(1) - ends.get(0) + 1 == grid.width()
                        && ends.get(3) - ends.get(2) + 1 == grid.height())
                .isPresent();
        return isCut
                ? frame
                : AlignOptions.window(align, grid)
                        .map(window -> window.cut(frame))
                        .orElse(frame);
    }

    private PsfImage psf(ImageLocation file) {
        Image image = wiring.image(file);
        try {
            return PsfImage.of(image, given.section(SeriesKeys.PHOTOMETRY).get(SeriesKeys.PSF_SAMPLING));
        } catch (IllegalArgumentException e) {
            throw new DataException(
                    "photometry.psf: " + file + " is not a PSF, since " + e.getMessage()
                            + "; give an image of one star on a sky of zero",
                    e);
        }
    }

    Inspection target(Frame frame, Execution execution) {
        List<Stated> stated = new ArrayList<>();
        saturation(Keys.SATURATION, Measured.SATURATION).ifPresent(stated::add);
        noise.stated(NoiseChoice.GAIN).ifPresent(gain -> stated.add(new Stated(Measured.GAIN, gain)));
        noise.stated(NoiseChoice.READ_NOISE)
                .ifPresent(electrons -> stated.add(new Stated(Measured.READ_NOISE, electrons)));
        return inspect(Inputs.target(frame, given, wiring), stated, execution);
    }

    private Optional<Stated> saturation(Option<Double> key, Measured as) {
        return given.values().isGiven(key)
                ? Optional.of(new Stated(as, given.values().find(key).orElse(Double.POSITIVE_INFINITY)))
                : Optional.empty();
    }

    /** A value that the configuration has for a frame's detector. */
    private record Stated(Measured key, double value) {}

    /** Values that an earlier run measured are withheld, as they were then. Only if this frame has others is it inspected again, with them. */
    private Inspection inspect(Frame frame, List<Stated> stated, Execution execution) {
        List<Stated> withheld =
                stated.stream().filter(one -> measured.contains(one.key)).toList();
        Inspection seen = stage.inspect(
                frame,
                settings(
                        frame,
                        stated.stream().filter(one -> !withheld.contains(one)).toList()),
                execution);
        return withheld.stream().allMatch(one -> one.value == valueIn(seen, one.key))
                ? seen
                : stage.inspect(frame, settings(frame, stated), execution);
    }

    private double valueIn(Inspection seen, Measured key) {
        return switch (key) {
            case GAIN -> seen.noise().gain();
            case READ_NOISE -> noise.readNoise(seen);
            case SATURATION, REFERENCE_SATURATION -> seen.saturation().orElse(Double.POSITIVE_INFINITY);
        };
    }

    private InspectionSettings settings(Frame frame, List<Stated> stated) {
        InspectionSettings settings = InspectionSettings.defaults()
                .withHeader(HeaderFacts.of(frame.header(), given.section(HeaderKeywords.GROUP)))
                .withDefectSearch(given.section(Keys.MASKS).get(Keys.FIND_DEFECTS) && !Montage.isMontage(frame));
        for (Stated one : stated) {
            settings = switch (one.key) {
                case GAIN -> settings.withGain(one.value);
                case READ_NOISE -> settings.withReadNoise(one.value);
                case SATURATION, REFERENCE_SATURATION -> settings.withSaturation(one.value);
            };
        }
        return settings;
    }
}
