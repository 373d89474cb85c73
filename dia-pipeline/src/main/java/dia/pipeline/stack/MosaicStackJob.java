package dia.pipeline.stack;

import dia.api.ConfigurationException;
import dia.api.DataException;
import dia.api.Image;
import dia.api.ImageLocation;
import dia.api.io.Card;
import dia.api.io.Frame;
import dia.api.io.Header;
import dia.api.io.ImageFormat;
import dia.api.io.MosaicWriter;
import dia.api.io.Plane;
import dia.core.run.Execution;
import dia.core.wiring.Configuration;
import dia.pipeline.coadd.Layer;
import dia.pipeline.configuration.CalibrationKeys;
import dia.pipeline.configuration.Overrides;
import dia.pipeline.configuration.SeriesKeys;
import dia.pipeline.frames.FrameFaults;
import dia.pipeline.header.Fact;
import dia.pipeline.header.HeaderFacts;
import dia.pipeline.header.HeaderKeywords;
import dia.pipeline.montage.FluxCards;
import dia.pipeline.mosaic.Chip;
import dia.pipeline.mosaic.ChipQueue;
import dia.pipeline.mosaic.ChipReader;
import dia.pipeline.mosaic.MosaicReference;
import dia.pipeline.output.Destination;
import dia.pipeline.output.Draft;
import dia.pipeline.output.Version;
import dia.pipeline.pair.PairJob;
import dia.pipeline.project.FrameNames;
import dia.pipeline.project.ProjectPaths;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Builds a reference from exposures of a mosaic camera: a {@link StackJob} for each chip of one exposure, the anchor, written to one
 * file on one flux scale. Its memory does not grow with the number of chips. Safe to share between threads.
 */
public final class MosaicStackJob {
    private static final int CHIPS_TRIED = 3;
    /** The anchor and a frame with their inspections, and the sum, besides the layers. */
    private static final long BYTES_PER_PIXEL = 100;

    private final Configuration configuration;
    private final Overrides overrides;
    private final PairJob job;
    private final ChipReader reader;

    private MosaicStackJob(Configuration configuration, Overrides overrides) {
        this.configuration = configuration;
        this.overrides = overrides;
        job = PairJob.of(configuration, overrides);
        job.requireAutomatic("a stack");
        reader = new ChipReader(job.format(), job.configuration(), ProjectPaths.of(Optional.empty()));
        reader.requireFitForMosaics();
        if (!job.configuration().section(CalibrationKeys.GROUP).equals(configuration.section(CalibrationKeys.GROUP))) {
            throw new ConfigurationException(
                    "calibration: a mosaic's bias, dark and flat frames are known by their headers; give them among the frames, and drop these keys");
        }
    }

    /** @throws ConfigurationException unless the configuration has the auto preset, and no key that holds for one chip alone */
    public static MosaicStackJob of(Configuration configuration) {
        return of(configuration, Overrides.none());
    }

    /** A job that uses a program's own objects. */
    public static MosaicStackJob of(Configuration configuration, Overrides overrides) {
        return new MosaicStackJob(configuration, overrides);
    }

    /**
     * Builds the reference, and writes it. The output is checked first, and a chip that fails spoils no other.
     *
     * @param frames files or patterns; one that cannot be used gets a warning
     * @param anchor the exposure whose grids and flux scale it takes; by default the best near the middle of the field
     * @throws DataException if no chip can be stacked
     */
    public MosaicStack write(
            List<ImageLocation> frames,
            Optional<ImageLocation> anchor,
            Path output,
            Destination destination,
            Execution execution) {
        return execution.run(whole -> {
            List<ImageLocation> files = FrameNames.expand(frames);
            Destination safe = destination
                    .protecting(job.configuration().files())
                    .protecting(Stream.concat(files.stream(), anchor.stream())
                            .map(ImageLocation::file)
                            .toList());
            safe.check(List.of(output));
            ImageFormat format = job.formatOf(output);
            Exposures exposures = new Exposures(files, reader);
            StackJob stacking = stacking(exposures, anchor);
            ImageLocation chosen = anchor.orElseGet(() -> best(exposures, stacking, whole.silent()));
            try (Draft draft = safe.draft()) {
                MosaicStack stack = write(exposures, chosen, stacking, new Output(format, output, draft), whole);
                draft.publish();
                return stack;
            }
        });
    }

    private record Output(ImageFormat format, Path file, Draft draft) {}

    /** It reads each chip with its own image of the files that keys name. */
    private StackJob stacking(Exposures exposures, Optional<ImageLocation> anchor) {
        Map<ImageLocation, Chip> chips = new HashMap<>();
        Stream.concat(exposures.chips().stream(), anchor.stream().flatMap(file -> reader.chips(file).stream()))
                .forEach(chip -> chips.put(chip.location(), chip));
        return StackJob.of(
                configuration, overrides.with(ImageFormat.class, new ListedChips(job.format(), reader, chips)));
    }

    /** The exposure on which a stack of the middle chips would be built. */
    private static ImageLocation best(Exposures exposures, StackJob stacking, Execution execution) {
        List<Chip> placed = exposures.lights().values().stream()
                .map(chips -> chips.stream()
                        .filter(chip -> chip.footprint().isPresent())
                        .toList())
                .max(Comparator.comparingInt(List::size))
                .orElseThrow();
        List<DataException> faults = new ArrayList<>();
        for (Chip chip : placed.stream()
                .sorted(Comparator.comparingDouble(one -> remoteness(one, placed)))
                .limit(CHIPS_TRIED)
                .toList()) {
            try {
                Path file = stacking.build(exposures.on(chip), Optional.empty(), execution)
                        .anchor()
                        .file();
                return exposures.lights().keySet().stream()
                        .filter(one -> one.file().equals(file))
                        .findFirst()
                        .orElseThrow();
            } catch (DataException e) {
                FrameFaults.rethrowCancellation(e);
                faults.add(e);
            }
        }
        if (faults.isEmpty()) {
            exposures.chips().get(0).requireFootprint();
        }
        throw faults.get(0);
    }

    private static double remoteness(Chip chip, List<Chip> all) {
        return all.stream()
                .flatMap(other -> other
                        .requireFootprint()
                        .centre()
                        .flatMap(there -> chip.requireFootprint().centre().map(there::arcsecondsTo))
                        .stream())
                .reduce(0.0, Double::sum);
    }

    private MosaicStack write(
            Exposures exposures, ImageLocation anchor, StackJob stacking, Output output, Execution execution) {
        MosaicReference scales = new MosaicReference(anchor, reader, job::inspectTarget)
                .tiedBy(exposures.chips(), job::inspectTarget, execution.between(0, 0.1));
        List<Chip> chips = reader.chips(anchor);
        long layers = Math.min(
                exposures.lights().size(),
                configuration.section(SeriesKeys.STACKING).get(SeriesKeys.MAX_FRAMES));
        List<MosaicStack.Part> parts = new ArrayList<>();
        output.draft().write(output.file(), temporary -> {
            Header common = Chip.commonHeader(chips).with(Card.of("DIAVERS", Version.current(), "version of dia"));
            try (MosaicWriter writer = output.format().writeMosaic(temporary, FluxCards.withoutUnits(common))) {
                parts.addAll(ChipQueue.run(
                        "stacking chips",
                        chips,
                        BYTES_PER_PIXEL + layers * Layer.BYTES_PER_PIXEL,
                        new Stacking(exposures, stacking, scales, writer),
                        execution.between(0.1, 1)));
                writer.finish();
            } catch (UncheckedIOException e) {
                throw e.getCause();
            }
        });
        if (parts.stream().allMatch(part -> part.failure().isPresent())) {
            throw new DataException("none of the " + chips.size() + " chips of " + anchor + " can be stacked. "
                    + parts.get(0).failure().orElseThrow());
        }
        return new MosaicStack(anchor, parts, exposures.faults());
    }

    /** The work on one chip. */
    private final class Stacking implements ChipQueue.Task<MosaicStack.Part> {
        private final Exposures exposures;
        private final StackJob stacking;
        private final MosaicReference scales;
        private final MosaicWriter writer;

        Stacking(Exposures exposures, StackJob stacking, MosaicReference scales, MosaicWriter writer) {
            this.exposures = exposures;
            this.stacking = stacking;
            this.scales = scales;
            this.writer = writer;
        }

        @Override
        public MosaicStack.Part apply(Chip chip, Execution execution) {
            chip.requireFootprint();
            List<ImageLocation> frames = exposures.on(chip);
            if (frames.isEmpty()) {
                throw new DataException("no frame overlaps " + reader.label(chip) + "; choose another anchor");
            }
            Stack stack = stacking.build(frames, Optional.of(chip.location()), execution);
            double factor = scales.scaleOf(chip);
            Frame frame = stack.frame();
            Image variance = frame.variance().orElseThrow();
            HeaderFacts facts = HeaderFacts.of(frame.header(), configuration.section(HeaderKeywords.GROUP));
            Header header = FluxCards.scaled(
                            frame.header(),
                            factor,
                            facts.gain().map(Fact::value).orElse(Double.NaN),
                            facts.saturation().stream()
                                    .mapToDouble(level -> factor * level.value())
                                    .findAny())
                    .with(Card.of(FluxCards.ONE_SCALE, factor, "applied to put all chips on one flux scale"));
            try {
                writer.add(
                        chip.number(),
                        chip.name(),
                        header,
                        List.of(
                                new Plane.Values(
                                        "REFERENCE",
                                        frame.pixels()
                                                .with((x, y) ->
                                                        factor * frame.pixels().get(x, y))),
                                new Plane.Values(
                                        Plane.VARIANCE, variance.with((x, y) -> factor * factor * variance.get(x, y))),
                                new Plane.Bits(Plane.MASK, frame.mask().orElseThrow())));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            return new MosaicStack.Part(chip.name(), stack.members(), factor, stack.warnings(), Optional.empty());
        }

        @Override
        public MosaicStack.Part failure(Chip chip, String reason) {
            return new MosaicStack.Part(chip.name(), List.of(), Double.NaN, List.of(), Optional.of(reason));
        }
    }
}
