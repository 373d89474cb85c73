package dia.pipeline.pair;

import dia.api.ConfigurationException;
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
import dia.pipeline.measuring.CandidateFiles;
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
    private final Optional<Path> candidates;
    private final Optional<Path> report;
    private final Optional<ProjectPaths> project;

    private PairFiles(
            PairJob job,
            Destination destination,
            Optional<Path> candidates,
            Optional<Path> report,
            Optional<ProjectPaths> project) {
        this.project = project;
        this.report = report;
        this.candidates = candidates;
        this.job = job;
        this.destination = destination;
    }

    /** The files that the job's keys name are kept safe, as are those that the destination protects. */
    public static PairFiles of(PairJob job, Destination destination) {
        return new PairFiles(
                job,
                destination.protecting(job.configuration().files()),
                Optional.empty(),
                Optional.empty(),
                Optional.empty());
    }

    /** Makes {@link #subtract} also write a table of what changed, and a region file beside that. */
    public PairFiles withCandidates(Path table) {
        job.requireAutomatic("a search for candidates");
        return new PairFiles(job, destination, Optional.of(table), report, project);
    }

    /** Makes {@link #subtract} also write an HTML report. Under the auto preset, it searches for candidates to show. */
    public PairFiles withReport(Path page) {
        return new PairFiles(job, destination, candidates, Optional.of(page), project);
    }

    /** Has the outputs name the files under this folder, such as a job file's, by relative paths, so that it can be moved whole. */
    public PairFiles relativeTo(Path folder) {
        return new PairFiles(job, destination, candidates, report, Optional.of(ProjectPaths.of(Optional.of(folder))));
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
        String name = String.valueOf(output.getFileName());
        if (name.toLowerCase(Locale.ROOT).endsWith(TILE_COMPRESSED)) {
            name = name.substring(0, name.length() - TILE_COMPRESSED.length());
        }
        int dot = name.lastIndexOf('.');
        // What follows the dot in a name like night.0042 is a number, without which many runs would share one file.
        boolean hasSuffix = dot > 0 && dot + 1 < name.length() && Character.isLetter(name.charAt(dot + 1));
        return output.resolveSibling((hasSuffix ? name.substring(0, dot) : name) + ".json");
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

    private PairResult run(ImageLocation reference, ImageLocation target, Path output, Execution execution) {
        Destination safe = destination.protecting(List.of(reference.file(), target.file()));
        List<Path> outputs = new ArrayList<>(List.of(output, solutionOf(output)));
        candidates.ifPresent(table -> outputs.addAll(List.of(table, CandidateFiles.regionsOf(table))));
        report.ifPresent(outputs::add);
        safe.check(outputs);
        job.formatOf(output);
        List<Frame> frames = read(reference, target, execution.between(0, 0.05));
        PairResult subtracted = job.subtract(frames.get(0), frames.get(1), execution.between(0.05, 0.8));
        boolean search = candidates.isPresent()
                || (report.isPresent() && subtracted.matched().isPresent());
        PairResult result = search ? subtracted.searched(execution.between(0.8, 0.9)) : subtracted;
        try (Draft draft = safe.draft()) {
            candidates.ifPresent(table -> result.search().orElseThrow().write(table, draft));
            report.ifPresent(page -> draft.write(
                    page,
                    file -> Reporting.of(frames.get(0), frames.get(1), result).write(file, execution)));
            write(result, output, draft, execution.between(0.9, 1));
            draft.publish();
        }
        return result;
    }

    /** Reads the reference, the target and the images that keys name side by side, if the heap can hold the job. */
    public List<Frame> read(ImageLocation reference, ImageLocation target, Execution execution) {
        List<ImageLocation> locations = List.of(reference, target);
        List<FrameOutline> outlines = execution.map(2, i -> job.format().outline(locations.get(i)));
        HeapCheck.require(
                target,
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
        List<Plane> planes = new ArrayList<>();
        planes.add(new Plane.Values("DIFFERENCE", result.image()));
        planes.add(new Plane.Values(Plane.VARIANCE, result.variance()));
        planes.add(new Plane.Bits(Plane.MASK, result.mask()));
        List<ExtraPlane> extras = List.copyOf(
                new LinkedHashSet<>(result.configuration().section(Keys.OUTPUTS).get(Keys.PLANES)));
        planes.addAll(
                execution.map(extras.size(), i -> new Plane.Values(extras.get(i).name(), result.plane(extras.get(i)))));
        String[] solution = {""};
        execution.forEach(2, i -> {
            if (i == 0) {
                draft.write(output, temporary -> job.formatOf(output).write(temporary, header(result), planes));
            } else {
                solution[0] = SolutionFile.text(result);
            }
        });
        Path folder = Objects.requireNonNull(output.toAbsolutePath().getParent());
        draft.write(
                solutionOf(output),
                project.map(paths ->
                                paths.portable(solution[0], job.configuration().files(), folder))
                        .orElse(solution[0]));
        execution.report("writing", 1, 1);
    }

    private static Header header(PairResult result) {
        return result.header()
                .with(Card.of("DIAVERS", Version.current(), "version of dia"))
                .with(Card.of("DIAREF", result.referenceName(), "reference that was subtracted"))
                .with(Card.of("DIASCALE", result.photometricScale(), "target flux per reference flux, at the centre"));
    }
}
