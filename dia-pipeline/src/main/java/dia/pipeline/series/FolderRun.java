package dia.pipeline.series;

import dia.api.ConfigurationException;
import dia.api.DataException;
import dia.api.ImageLocation;
import dia.core.run.Execution;
import dia.pipeline.folder.FolderLayout;
import dia.pipeline.folder.SeriesFolder;
import dia.pipeline.frames.Calibrating;
import dia.pipeline.frames.MasterFiles;
import dia.pipeline.frames.SharedInputs;
import dia.pipeline.frames.Workers;
import dia.pipeline.output.Destination;
import dia.pipeline.output.Draft;
import dia.pipeline.pair.PairJob;
import dia.pipeline.project.FrameNames;
import dia.pipeline.project.ProjectPaths;
import dia.pipeline.report.SeriesReport;
import dia.pipeline.stack.Stack;
import dia.pipeline.stack.StackJob;
import dia.pipeline.store.FrameSummary;
import dia.pipeline.store.PendingFrame;
import dia.pipeline.table.SourceList;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** One run of a series from files into a folder: opens that, has the frames analysed, and writes tables and report. */
final class FolderRun {
    private static final String KEPT = ". The series in the folder has been left as it was";

    private final SharedInputs stages;
    private final StackJob stacks;
    private final PairJob job;
    private final Workers workers;
    private final SeriesRequest request;
    private final Execution execution;
    private final FolderLayout layout;
    private final Destination destination;
    private final MasterFiles masters;
    private final Calibrating.Sorted sorted;
    private final List<ImageLocation> frames;

    FolderRun(
            SharedInputs stages,
            StackJob stacks,
            Workers workers,
            SeriesRequest request,
            Destination destination,
            Execution execution) {

        this.stacks = stacks;
        job = stages.job();
        this.workers = workers;
        this.request = request;
        this.execution = execution;
        layout = new FolderLayout(request.folder.toString(), job.format().suffix());
        masters = MasterFiles.in(request.folder, job.format());
        boolean resumes = !destination.overwrites() && Files.exists(layout.manifest());
        sorted = stages.sort(FrameNames.expand(request.frames), resumes ? masters.stored() : List.of(), execution);
        frames = sorted.lights();
        this.stages = stages.withCalibration(sorted.others());
        this.destination = destination;
    }

    SeriesResult run() {
        SeriesFolder.check(layout, destination, inputs());
        Optional<SourceList> sources = request.sources.map(SourceList::read);
        Consumer<SharedInputs> placing = shared -> place(sources, shared);
        try (SeriesFolder folder = SeriesFolder.lock(layout, ProjectPaths.of(request.base), stages, frames)) {
            SeriesFolder.Opened opened = folder.isBegun() && !destination.overwrites()
                    ? folder.resume(
                            request.reference,
                            request.anchor,
                            request.drop,
                            placing,
                            (members, anchor) -> stack(members, Optional.of(anchor)),
                            execution)
                    : begin(folder, placing);
            SharedInputs shared = opened.shared();
            List<String> warnings = new ArrayList<>(job.configuration().notes());
            sources.ifPresent(list -> warnings.addAll(list.notes()));
            warnings.addAll(shared.reference().inspection().warnings());
            warnings.addAll(opened.warnings());
            List<Path> used = storeMasters();
            stages.frames().calibration().ifPresent(calibration -> warnings.addAll(calibration.warnings()));
            if (opened.anchor().isPresent()) {
                warnings.addAll(MasterFiles.lackedBy(
                        shared.reference().inspection().frame().header(), used));
            }
            SeriesAnalysis analysis = SeriesAnalysis.run(
                    opened.store(),
                    shared,
                    place(sources, shared),
                    warnings,
                    workers,
                    execution.between(SeriesAnalysis.STACKED, 0.95));
            if (request.anchor.isEmpty() && opened.anchor().isPresent()) {
                analysis = analysis.withChosenAnchor(opened.anchor().get(), place(sources, shared));
            }
            SeriesResult result = new SeriesResult(
                    analysis,
                    Optional.of(new SeriesResult.Files(layout.root(), layout.report(), opened.reference(), used)),
                    opened.anchor());
            write(analysis, result);
            return result;
        }
    }

    /** They are kept for frames that come when the calibration frames are gone. */
    private List<Path> storeMasters() {
        List<Path> used = stages.frames()
                .calibration()
                .map(calibration -> masters.write(
                        calibration, sorted.outlines(), job.format(), execution.withProgress(fraction -> {})))
                .orElse(List.of());
        if (destination.overwrites()) {
            masters.keepOnly(Stream.concat(used.stream(), inputs().stream()).toList());
        }
        return used;
    }

    private List<Path> inputs() {
        List<Path> inputs = new ArrayList<>(job.configuration().files());
        frames.forEach(frame -> inputs.add(frame.file()));
        sorted.others().forEach(frame -> inputs.add(frame.location().file()));
        request.reference.or(() -> request.anchor).ifPresent(image -> inputs.add(image.file()));
        request.sources.ifPresent(inputs::add);
        return inputs;
    }

    private static List<SourceList.Placed> place(Optional<SourceList> sources, SharedInputs shared) {
        return sources.map(list ->
                        list.placeOn(shared.reference().inspection().frame().header()))
                .orElse(List.of());
    }

    private Stack stack(List<ImageLocation> from, Optional<ImageLocation> anchor) {
        return stacks.within(stages).build(from, anchor, execution.between(0, SeriesAnalysis.STACKED));
    }

    /** Old results go only once every frame is there, the list has its place, and a frame has been subtracted. */
    private SeriesFolder.Opened begin(SeriesFolder folder, Consumer<SharedInputs> placing) {
        if (!request.drop.isEmpty()) {
            throw new ConfigurationException("--drop is for a series that goes on, and this one begins; leave it out");
        }
        Consumer<SharedInputs> trial = placing;
        if (folder.hasResults()) {
            for (ImageLocation frame : frames) {
                if (!Files.isReadable(frame.file())) {
                    throw new ConfigurationException(
                            frame.file() + " is missing or may not be read; check its name and its disk" + KEPT);
                }
            }
            trial = placing.andThen(shared -> subtractAny(folder.namedFrames(), shared));
        }
        return request.reference.isPresent()
                ? folder.begin(request.reference.get(), trial, execution)
                : folder.begin(stack(frames, request.anchor), trial, execution);
    }

    private void subtractAny(List<PendingFrame> named, SharedInputs shared) {
        List<String> reasons = new ArrayList<>();
        for (PendingFrame frame : named) {
            FrameSummary outcome = Workers.HERE
                    .apply(new SubtractionPass(false), List.of(frame), shared, execution.withProgress(fraction -> {}))
                    .get(0);
            if (outcome.figures().isPresent()) {
                return;
            }
            reasons.add(outcome.reason());
        }
        throw new DataException(
                "none of the " + named.size() + " frames could be subtracted. The first: " + reasons.get(0) + KEPT);
    }

    /** @throws DataException if no frame has been subtracted, once the reasons are written */
    private void write(SeriesAnalysis analysis, SeriesResult result) {
        try (Draft draft = Destination.of(true).draft()) {
            new Tables(
                            result,
                            layout,
                            analysis.shared().reference().inspection().frame().header())
                    .write(analysis.catalogue().rows, stages.measuring().tables(), draft);
            draft.publish();
        }
        // The tables are in place first, whatever becomes of the report.
        execution.report("drawing the report", 0, 1);
        try (Draft draft = Destination.of(true).draft()) {
            draft.write(
                    layout.report(), file -> SeriesReport.write(new ReportContent(analysis, result), file, execution));
            draft.publish();
        }
        List<Epoch> epochs = analysis.epochs();
        if (epochs.isEmpty()) {
            throw new DataException("the series has no frame left; name one that is not dropped");
        }
        if (analysis.fluxes().epochs().isEmpty()) {
            throw new DataException("none of the " + epochs.size() + " frames could be subtracted; " + layout.frames()
                    + " has the reasons. The first: " + epochs.get(0).reason());
        }
    }
}
