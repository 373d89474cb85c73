package dia.pipeline.pair;

import dia.api.ConfigurationException;
import dia.api.DataException;
import dia.api.ImageLocation;
import dia.api.io.Card;
import dia.api.io.Frame;
import dia.api.io.FrameOutline;
import dia.api.io.Header;
import dia.api.io.Plane;
import dia.core.model.Solution;
import dia.core.run.Execution;
import dia.core.wiring.Configuration;
import dia.core.wiring.PartKind;
import dia.pipeline.configuration.ExtraPlane;
import dia.pipeline.configuration.Keys;
import dia.pipeline.forced.ForcedRow;
import dia.pipeline.mosaic.ChipReader;
import dia.pipeline.output.Destination;
import dia.pipeline.output.Draft;
import dia.pipeline.output.Version;
import dia.pipeline.project.ProjectPaths;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;

/** Runs a {@link PairJob} from files to files. Safe to share between threads. */
public final class PairFiles {
    private static final String TILE_COMPRESSED = ".fz";

    private final PairJob job;
    private final Destination destination;
    private final Extras extras;
    private final Optional<ProjectPaths> project;

    private PairFiles(PairJob job, Destination destination, Extras extras, Optional<ProjectPaths> project) {
        this.job = job;
        this.destination = destination;
        this.extras = extras;
        this.project = project;
    }

    /** The files that the job's keys name are kept safe, as are those that the destination protects. */
    public static PairFiles of(PairJob job, Destination destination) {
        return new PairFiles(job, destination.protecting(job.configuration().files()), Extras.NONE, Optional.empty());
    }

    private PairFiles with(Extras others) {
        return new PairFiles(job, destination, others, project);
    }

    /** Makes {@link #subtract} also write a table of what changed, and a region file beside that. */
    public PairFiles withCandidates(Path table) {
        job.requireAutomatic("a search for candidates");
        return with(new Extras(Optional.of(table), extras.report(), extras.sources(), extras.catalog()));
    }

    /** Makes {@link #subtract} also write an HTML report. Under the auto preset, it searches for candidates to show. */
    public PairFiles withReport(Path page) {
        return with(new Extras(extras.candidates(), Optional.of(page), extras.sources(), extras.catalog()));
    }

    /** Makes {@link #subtract} also measure the sources of a list, and write them to {@link #photometryOf} its output. */
    public PairFiles withSources(Path list) {
        job.requireAutomatic("photometry of listed sources");
        return with(new Extras(extras.candidates(), extras.report(), Optional.of(list), extras.catalog()));
    }

    /** Makes {@link #subtract} take the WCS and the zero point from a catalogue of stars. */
    public PairFiles withCatalog(Path stars) {
        job.requireAutomatic("a catalogue");
        return with(new Extras(extras.candidates(), extras.report(), extras.sources(), Optional.of(stars)));
    }

    /** Has the outputs name the files under this folder, such as a job file's, by relative paths, so that it can be moved whole. */
    public PairFiles relativeTo(Path folder) {
        return new PairFiles(job, destination, extras, Optional.of(ProjectPaths.of(Optional.of(folder))));
    }

    /**
     * Makes an image's name agree with its content: one that ends in {@code .fz} is compressed losslessly, unless {@code io.compression} is given.
     *
     * @throws ConfigurationException for a name that ends in {@code .gz}
     */
    public static Configuration suitedTo(Path output, Configuration configuration) {
        String name = output.toString().toLowerCase(Locale.ROOT);
        if (name.endsWith(".gz")) {
            throw new ConfigurationException(
                    output + ": outputs are not gzipped; end the name with .fz for a compressed file");
        }
        return name.endsWith(TILE_COMPRESSED)
                ? configuration.orElse(PartKind.IO, "compression", "lossless")
                : configuration;
    }

    /** The solution file of a difference image: {@code d.json} for {@code d.fits} and for {@code d.fits.fz}. */
    public static Path solutionOf(Path output) {
        return beside(output, ".json");
    }

    /** The table of the listed sources: {@code d.csv} for {@code d.fits}. */
    public static Path photometryOf(Path output) {
        return beside(output, ".csv");
    }

    private static Path beside(Path output, String suffix) {
        String name = String.valueOf(output.getFileName());
        if (name.toLowerCase(Locale.ROOT).endsWith(TILE_COMPRESSED)) {
            name = name.substring(0, name.length() - TILE_COMPRESSED.length());
        }
        int dot = name.lastIndexOf('.');
        // What follows the dot in a name like night.0042 is a number, without which many runs would share one file.
        boolean hasSuffix = dot > 0 && dot + 1 < name.length() && Character.isLetter(name.charAt(dot + 1));
        return output.resolveSibling((hasSuffix ? name.substring(0, dot) : name) + suffix);
    }

    /**
     * Reads the kernel, scale and background from a solution file.
     *
     * @throws ConfigurationException if it is not one
     */
    public static Solution readSolution(Path file) {
        return SavedSolution.read(file).solution();
    }

    /** Reads two frames, subtracts them, and writes the difference and its solution. The outputs are checked first. */
    public PairResult subtract(ImageLocation reference, ImageLocation target, Path output, Execution execution) {
        return execution.run(whole -> run(reference, target, output, whole));
    }

    /**
     * Subtracts from each chip of a target the part of a reference, a mosaic or one large image, that it lies on. Each is written as it
     * is done, and one that fails spoils no other.
     *
     * @throws dia.api.DataException if no chip can be subtracted
     */
    public MosaicResult subtractMosaic(
            ImageLocation reference, ImageLocation target, Path output, Execution execution) {
        job.requireAutomatic("a mosaic");
        job.refuseCalibrationFrames();
        reader().requireFitForMosaics();
        return execution.run(whole -> {
            try (Draft draft = checked(reference, target, output).draft()) {
                MosaicRun run = new MosaicRun(job, reader(), extras, reference, target, whole.between(0, 0.1));
                MosaicResult result = run.write(output, draft, whole.between(0.1, 1));
                writeSolution(run.solution(result), output, draft);
                draft.publish();
                return result;
            }
        });
    }

    private ChipReader reader() {
        return new ChipReader(
                job.format(), job.configuration(), project.orElseGet(() -> ProjectPaths.of(Optional.empty())));
    }

    private Destination checked(ImageLocation reference, ImageLocation target, Path output) {
        Destination safe =
                destination.protecting(List.of(reference.file(), target.file())).protecting(extras.inputs());
        safe.check(extras.outputs(output));
        job.formatOf(output);
        return safe;
    }

    private PairResult run(ImageLocation reference, ImageLocation target, Path output, Execution execution) {
        Destination safe = checked(reference, target, output);
        CalibrationStep calibration = new CalibrationStep(job, extras.catalog(), extras.sources());
        Subtracted pair = subtracted(List.of(reference, target), execution.between(0, 0.8));
        if (extras.searches() && pair.result().matched().isPresent()) {
            pair = pair.with(pair.result().searched(execution.between(0.8, 0.9)));
        }
        Calibrated done = calibration.apply(pair, execution.between(0.9, 0.9));
        PairResult result = done.pair().result().amended(copy -> copy.warnings(calibration.notes()));
        try (Draft draft = safe.draft()) {
            extras.candidates().ifPresent(table -> result.search().orElseThrow().write(table, draft));
            extras.sources()
                    .ifPresent(list -> job.measuring()
                            .tables()
                            .write(ForcedRow.table(done.rows(), false), photometryOf(output), draft));
            extras.report()
                    .ifPresent(page -> draft.write(
                            page,
                            file -> Reporting.of(done.pair().with(result), done.rows())
                                    .write(file, execution)));
            write(result, output, draft, execution.between(0.9, 1));
            draft.publish();
        }
        return result;
    }

    /** @param files the reference's and the target's */
    private Subtracted subtracted(List<ImageLocation> files, Execution execution) {
        List<FrameOutline> outlines = outlines(files, execution);
        Optional<PartsOfFiles> parts = PartsOfFiles.of(job, reader(), files, outlines);
        if (parts.isEmpty()) {
            return whole(files, outlines, execution);
        }
        job.refuseCalibrationFrames();
        try {
            return parts.get().subtract(execution);
        } catch (DataException fault) {
            try {
                if (parts.get().mayBeMisled()) {
                    return whole(files, outlines, execution);
                }
            } catch (DataException too) {
                fault.addSuppressed(too);
            }
            throw fault;
        }
    }

    private Subtracted whole(List<ImageLocation> files, List<FrameOutline> outlines, Execution execution) {
        List<Frame> frames = read(files, outlines, execution.between(0, 0.06));
        return new Subtracted(
                frames.get(0),
                frames.get(1),
                job.subtract(frames.get(0), frames.get(1), execution.between(0.06, 1)),
                1);
    }

    private List<FrameOutline> outlines(List<ImageLocation> files, Execution execution) {
        return execution.map(files.size(), i -> job.format().outline(files.get(i)));
    }

    /** Reads the reference, the target and the images that keys name side by side, if the heap can hold the job. */
    public List<Frame> read(ImageLocation reference, ImageLocation target, Execution execution) {
        List<ImageLocation> locations = List.of(reference, target);
        return read(locations, outlines(locations, execution), execution);
    }

    private List<Frame> read(List<ImageLocation> locations, List<FrameOutline> outlines, Execution execution) {
        HeapCheck.require(
                locations.get(1),
                outlines.get(0),
                outlines.get(1),
                job.configuration(),
                Runtime.getRuntime().maxMemory());
        execution.report("reading", 0, 1);
        List<ImageLocation> others =
                List.copyOf(new LinkedHashSet<>(job.configuration().images()));
        Frame[] frames = new Frame[2];
        execution.forEach(2 + others.size(), i -> {
            if (i < 2) {
                ImageLocation image = locations.get(i);
                frames[i] = project.isPresent()
                        ? ProjectPaths.read(image, project.get().label(image), job.format())
                        : job.format().read(image);
            } else {
                job.wiring().image(others.get(i - 2));
            }
        });
        return List.of(frames);
    }

    /** Adds a difference image, and then its solution file, to a draft. */
    public void write(PairResult result, Path output, Draft draft, Execution execution) {
        execution.report("writing", 0, 1);
        List<Plane> planes = planes(result, execution);
        String[] solution = {""};
        execution.forEach(2, i -> {
            if (i == 0) {
                draft.write(output, temporary -> job.formatOf(output).write(temporary, header(result), planes));
            } else {
                solution[0] = SolutionFile.text(result);
            }
        });
        writeSolution(solution[0], output, draft);
        execution.report("writing", 1, 1);
    }

    private void writeSolution(String json, Path output, Draft draft) {
        Path folder = Objects.requireNonNull(output.toAbsolutePath().getParent());
        draft.write(
                solutionOf(output),
                project.map(paths -> paths.portable(json, job.configuration().files(), folder))
                        .orElse(json));
    }

    static List<Plane> planes(PairResult result, Execution execution) {
        List<Plane> planes = new ArrayList<>();
        planes.add(new Plane.Values("DIFFERENCE", result.image()));
        planes.add(new Plane.Values(Plane.VARIANCE, result.variance()));
        planes.add(new Plane.Bits(Plane.MASK, result.mask()));
        List<ExtraPlane> extras = List.copyOf(
                new LinkedHashSet<>(result.configuration().section(Keys.OUTPUTS).get(Keys.PLANES)));
        planes.addAll(
                execution.map(extras.size(), i -> new Plane.Values(extras.get(i).name(), result.plane(extras.get(i)))));
        return planes;
    }

    static Header header(PairResult result) {
        return result.header()
                .with(Card.of("DIAVERS", Version.current(), "version of dia"))
                .with(Card.of("DIAREF", result.referenceName(), "reference that was subtracted"))
                .with(Card.of("DIASCALE", result.photometricScale(), "target flux per reference flux, at the centre"));
    }
}
