package dia.pipeline.series;

import dia.api.DataException;
import dia.api.ImageLocation;
import dia.api.io.Frame;
import dia.core.run.Execution;
import dia.pipeline.channel.Channels;
import dia.pipeline.channel.MemoryChannels;
import dia.pipeline.frames.Calibrating;
import dia.pipeline.frames.FrameCache;
import dia.pipeline.frames.SharedInputs;
import dia.pipeline.frames.Workers;
import dia.pipeline.stack.StackJob;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** One run of a series on frames in memory. */
final class MemoryRun {
    private MemoryRun() {}

    static SeriesResult run(SeriesFrames given, SharedInputs stages, StackJob stacks, Execution execution) {
        List<ImageLocation> named = List.copyOf(FrameCache.locate(given.frames).keySet());
        Map<ImageLocation, Frame> images = FrameCache.locate(Stream.concat(given.frames.stream(), given.anchor.stream())
                .distinct()
                .toList());
        List<ImageLocation> references = new ArrayList<>();
        for (Frame reference : given.references) {
            // A reference may have a frame's name.
            references.add(
                    ImageLocation.of(FrameCache.locationOf(reference).file(), "reference " + (references.size() + 1)));
            images.put(references.get(references.size() - 1), reference);
        }
        SharedInputs raw = stages.forRun(images);
        Calibrating.Sorted sorted = raw.sort(named, List.of(), execution);
        SharedInputs run = raw.withCalibration(sorted.others());
        Standards standards = new Standards(given.catalog, run, execution);
        Channels channels = new MemoryChannels(run, stacks.on(Workers.HERE), standards::solved)
                .open(
                        sorted,
                        references,
                        given.anchor.map(FrameCache::locationOf),
                        execution.between(0, SeriesAnalysis.STACKED));
        List<String> warnings = new ArrayList<>(run.job().configuration().notes());
        run.frames().calibration().ifPresent(calibration -> warnings.addAll(calibration.warnings()));
        SeriesAnalysis analysis = SeriesAnalysis.run(
                run,
                channels,
                SeriesInputs.of(given.sources, run.job().configuration(), given.allStars, standards),
                warnings,
                Workers.HERE,
                execution.between(SeriesAnalysis.STACKED, 1));
        if (Epochs.subtracted(analysis.epochs()).isEmpty()) {
            throw new DataException("none of the " + sorted.lights().size() + " frames could be subtracted. The first: "
                    + analysis.epochs().get(0).reason());
        }
        return new SeriesResult(
                given.anchor.isEmpty() ? analysis.withChosenAnchor(given.sources) : analysis, Optional.empty());
    }
}
