package dia.pipeline.series;

import dia.api.ConfigurationException;
import dia.api.DataException;
import dia.api.ImageLocation;
import dia.core.run.Execution;
import dia.pipeline.channel.Channels;
import dia.pipeline.channel.ChipChoices;
import dia.pipeline.channel.FolderChannels;
import dia.pipeline.channel.MosaicChannels;
import dia.pipeline.channel.SeriesGrid;
import dia.pipeline.configuration.Overrides;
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
import dia.pipeline.stack.MosaicStackJob;
import dia.pipeline.stack.StackJob;
import dia.pipeline.store.FrameSummary;
import dia.pipeline.store.PendingFrame;
import dia.pipeline.table.SourceList;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** One run of a series from files into a folder: opens that, has the frames analysed, and writes tables and report. */
final class FolderRun {
    private static final String KEPT = ". The series in the folder has been left as it was";

    private final SharedInputs stages;
    private final StackJob stacks;
    private final Overrides overrides;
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
            Overrides overrides,
            Workers workers,
            SeriesRequest request,
            Destination destination,
            Execution execution) {

        this.stacks = stacks;
        this.overrides = overrides;
        job = stages.job();
        this.workers = workers;
        this.request = request;
        this.execution = execution;
        layout = new FolderLayout(request.folder.toString(), job.format().suffix());
        masters = MasterFiles.in(request.folder, job.format());
        boolean resumes = !destination.overwrites() && Files.exists(layout.manifest());
        sorted = stages.sort(FrameNames.expand(request.frames), resumes ? masters.stored() : List.of(), execution);
        frames = sorted.lights();
        // A mosaic is calibrated chip by chip.
        this.stages = request.mosaic ? stages : stages.withCalibration(sorted.others());
        this.destination = destination;
    }

    SeriesResult run() {
        SeriesFolder.check(layout, destination, inputs());
        Optional<SourceList> sources = request.sources.map(SourceList::read);
        Standards standards = new Standards(request.catalog, stages, execution);
        Function<SeriesGrid, SeriesInputs> placing = grid -> SeriesInputs.of(
                sources.map(list -> list.placeOn(grid.header())).orElse(List.of()),
                job.configuration(),
                request.allStars,
                standards);
        ProjectPaths paths = ProjectPaths.of(request.base);
        try (SeriesFolder folder = SeriesFolder.lock(layout, paths, stages, inputs())) {
            boolean resumes = folder.isBegun() && !destination.overwrites();
            if (!resumes) {
                requireBeginning(folder);
            }
            if (resumes) {
                folder.requireKind(request.mosaic);
            }
            ChipChoices chosen = request.mosaic
                    ? new ChipChoices(sorted, request.references, List.of())
                    : ChipChoices.of(sorted, request.references, job.format(), paths);
            FolderChannels.Request wanted = new FolderChannels.Request(
                    chosen.frames(),
                    chosen.references(),
                    request.anchor,
                    request.drop,
                    standards::solved,
                    grid -> Objects.requireNonNull(placing.apply(grid)),
                    this::subtractAny);
            Execution opening = execution.between(0, SeriesAnalysis.STACKED);
            Channels channels = request.mosaic
                    ? new MosaicChannels(
                                    stages,
                                    () -> MosaicStackJob.of(job.configuration(), overrides),
                                    paths,
                                    folder,
                                    wanted)
                            .open(resumes, opening)
                    : FolderChannels.open(stages, stacks, paths, folder, wanted, resumes, opening);
            List<String> warnings = new ArrayList<>(job.configuration().notes());
            sources.ifPresent(list -> warnings.addAll(list.notes()));
            warnings.addAll(chosen.notes());
            List<Path> used = storeMasters();
            stages.frames().calibration().ifPresent(calibration -> warnings.addAll(calibration.warnings()));
            channels.all().stream()
                    .findFirst()
                    .filter(first -> first.origin().anchor().isPresent())
                    .ifPresent(first -> warnings.addAll(MasterFiles.lackedBy(
                            first.inputs().reference().inspection().frame().header(), used)));
            SeriesInputs inputs = placing.apply(channels.grid());
            SeriesAnalysis analysis = SeriesAnalysis.run(
                    stages, channels, inputs, warnings, workers, execution.between(SeriesAnalysis.STACKED, 0.95));
            analysis = request.anchor.isEmpty() ? analysis.withChosenAnchor(inputs.list()) : analysis;
            SeriesResult result = new SeriesResult(
                    analysis, Optional.of(new SeriesResult.Files(layout.root(), layout.report(), used)));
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
        request.references.forEach(image -> inputs.add(image.file()));
        request.anchor.ifPresent(image -> inputs.add(image.file()));
        request.catalog.ifPresent(inputs::add);
        request.sources.ifPresent(inputs::add);
        return inputs;
    }

    /** Old results go only once every frame is there, the list has its place, and a frame has been subtracted. */
    private void requireBeginning(SeriesFolder folder) {
        if (!request.drop.isEmpty()) {
            throw new ConfigurationException("--drop is for a series that goes on, and this one begins; leave it out");
        }
        for (ImageLocation frame : folder.hasResults() ? frames : List.<ImageLocation>of()) {
            if (!Files.isReadable(frame.file())) {
                throw new ConfigurationException(
                        frame.file() + " is missing or may not be read; check its name and its disk" + KEPT);
            }
        }
    }

    private void subtractAny(List<PendingFrame> named, SharedInputs shared) {
        List<String> reasons = new ArrayList<>();
        for (PendingFrame frame : named) {
            FrameSummary outcome = Workers.HERE
                    .apply(
                            new SubtractionPass(false, request.mosaic, false),
                            List.of(frame),
                            shared,
                            execution.withProgress(fraction -> {}))
                    .get(0);
            if (outcome.figures().isPresent()) {
                return;
            }
            reasons.add(outcome.reason());
        }
        throw new DataException("none of the " + named.size() + " frames could be subtracted. The first: "
                + reasons.stream().findFirst().orElse("none is in the first filter") + KEPT);
    }

    /** @throws DataException if no frame has been subtracted, once the reasons are written */
    private void write(SeriesAnalysis analysis, SeriesResult result) {
        execution.report("writing tables", 0, 1);
        try (Draft draft = Destination.of(true).draft()) {
            new Tables(analysis, result, layout).write(stages.measuring().tables(), draft);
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
        if (Epochs.subtracted(epochs).isEmpty()) {
            throw new DataException("none of the " + epochs.size() + " frames could be subtracted; " + layout.frames()
                    + " has the reasons. The first: " + epochs.get(0).reason());
        }
    }
}
