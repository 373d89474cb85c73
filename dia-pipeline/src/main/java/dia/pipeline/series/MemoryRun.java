package dia.pipeline.series;

import dia.api.DataException;
import dia.api.ImageLocation;
import dia.api.io.Frame;
import dia.core.run.Execution;
import dia.pipeline.frames.Calibrating;
import dia.pipeline.frames.FrameCache;
import dia.pipeline.frames.SharedInputs;
import dia.pipeline.frames.Workers;
import dia.pipeline.stack.Stack;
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

        Map<ImageLocation, Frame> located = FrameCache.locate(given.frames);
        SharedInputs raw = stages.forRun(FrameCache.locate(Stream.concat(given.frames.stream(), given.anchor.stream())
                .distinct()
                .toList()));
        Calibrating.Sorted sorted = raw.sort(List.copyOf(located.keySet()), List.of(), execution);
        SharedInputs run = raw.withCalibration(sorted.others());
        List<ImageLocation> named = sorted.lights();
        Optional<Stack> stack = given.reference.isPresent()
                ? Optional.empty()
                : Optional.of(stacks.on(Workers.HERE)
                        .within(run)
                        .build(
                                named,
                                given.anchor.map(FrameCache::locationOf),
                                execution.between(0, SeriesAnalysis.STACKED)));
        SharedInputs shared = run.withReference(
                stack.map(Stack::frame).or(() -> given.reference).orElseThrow(), execution);
        List<String> warnings = new ArrayList<>(run.job().configuration().notes());
        warnings.addAll(shared.reference().inspection().warnings());
        run.frames().calibration().ifPresent(calibration -> warnings.addAll(calibration.warnings()));
        MemoryStore store = MemoryStore.of(
                named.stream().map(located::get).toList(),
                stack.map(Stack::members).orElse(List.of()));
        SeriesAnalysis analysis = SeriesAnalysis.run(
                store, shared, given.sources, warnings, Workers.HERE, execution.between(SeriesAnalysis.STACKED, 1));
        if (analysis.fluxes().epochs().isEmpty()) {
            throw new DataException("none of the " + named.size() + " frames could be subtracted. The first: "
                    + analysis.epochs().get(0).reason());
        }
        if (given.anchor.isEmpty() && stack.isPresent()) {
            analysis = analysis.withChosenAnchor(stack.get().anchor(), given.sources);
        }
        return new SeriesResult(analysis, Optional.empty(), stack.map(Stack::anchor));
    }
}
