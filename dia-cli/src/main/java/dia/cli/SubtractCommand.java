package dia.cli;

import dia.api.ImageLocation;
import dia.api.plugin.Options;
import dia.core.compute.Processor;
import dia.core.model.Degrees;
import dia.core.model.Solution;
import dia.core.wiring.Configuration;
import dia.core.wiring.ConfigurationReader;
import dia.core.wiring.FitKeys;
import dia.core.wiring.PartKind;
import dia.core.wiring.json.Json;
import dia.core.wiring.json.JsonWriter;
import dia.pipeline.candidates.Candidate;
import dia.pipeline.configuration.JobKeys;
import dia.pipeline.configuration.Keys;
import dia.pipeline.output.Destination;
import dia.pipeline.pair.ChipResult;
import dia.pipeline.pair.MosaicResult;
import dia.pipeline.pair.PairFiles;
import dia.pipeline.pair.PairJob;
import dia.pipeline.pair.PairResult;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code dia subtract}. */
@Command(description = {"Subtracts a reference from a target.", "FILE[2] or FILE[SCI] chooses an image in a file."})
final class SubtractCommand extends DiaCommand {
    @Parameters(index = "0", paramLabel = "REFERENCE", description = "The frame that is subtracted.")
    String reference = "";

    @Parameters(index = "1", paramLabel = "TARGET", description = "The frame that it is subtracted from.")
    String target = "";

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "OUT.fits",
            description = "The difference image. OUT.json, the solution, goes beside it.")
    Path output = Session.HERE;

    @Option(names = "--solution", paramLabel = "FILE", description = "Apply an earlier run's OUT.json, with no fit.")
    @Nullable
    Path solution;

    @Option(
            names = "--candidates",
            paramLabel = "FILE.csv",
            description = "List what changed. FILE.reg, for DS9, goes beside it.")
    @Nullable
    Path candidates;

    @Option(
            names = "--report",
            paramLabel = "FILE.html",
            description = "Draw the images, the fit and the candidates on one page.")
    @Nullable
    Path report;

    @Option(
            names = "--fakes",
            paramLabel = "N",
            description = "Put so many fake sources into copies of the target, and report how well they are recovered.")
    @Nullable
    Integer fakes;

    @Option(
            names = "--sources",
            paramLabel = "FILE.csv",
            description = "Measure these places, however faint. OUT.csv gets their photometry.")
    @Nullable
    Path sources;

    @Option(names = "--catalog", paramLabel = "FILE", description = "Take the WCS and the zero point from these stars.")
    @Nullable
    Path catalog;

    @Option(
            names = "--mosaic",
            description = "Subtract every chip of the target, paired with the reference by its WCS.")
    boolean mosaic;

    @Override
    int run(Session session) {
        ConfigurationReader reader = session.withFlags(session.reader());
        if (fakes != null) {
            reader = reader.set(Keys.FAKES + "=" + fakes, Session.HERE);
        }
        if (solution != null) {
            reader = reader.set(Keys.SOLUTION + "=" + JsonWriter.line(Json.of(solution.toString())), Session.HERE);
        }
        Options job = Options.of(JobKeys.REFERENCE, ImageLocation.parse(reference, Session.HERE))
                .with(JobKeys.TARGET, ImageLocation.parse(target, Session.HERE))
                .with(JobKeys.OUTPUT, output)
                .with(JobKeys.MOSAIC, mosaic);
        job = candidates == null ? job : job.with(JobKeys.CANDIDATES, candidates);
        job = report == null ? job : job.with(JobKeys.REPORT, report);
        job = sources == null ? job : job.with(JobKeys.SOURCES, sources);
        job = catalog == null ? job : job.with(JobKeys.CATALOG, catalog);
        return run(session, Keys.read(reader), session.destination(), job, files -> files);
    }

    /**
     * Runs a job, and returns the exit status.
     *
     * @param job the members of {@link JobKeys#SUBTRACT}
     * @param naming says how the outputs name the inputs
     */
    static int run(
            Session session,
            Configuration configuration,
            Destination destination,
            Options job,
            UnaryOperator<PairFiles> naming) {
        UnaryOperator<PairFiles> extras = files -> {
            PairFiles asked = extras(job.find(JobKeys.CANDIDATES), job.find(JobKeys.REPORT))
                    .apply(naming.apply(files));
            asked = job.find(JobKeys.SOURCES).map(asked::withSources).orElse(asked);
            return job.find(JobKeys.CATALOG).map(asked::withCatalog).orElse(asked);
        };
        ImageLocation reference = job.get(JobKeys.REFERENCE);
        ImageLocation target = job.get(JobKeys.TARGET);
        Path output = job.get(JobKeys.OUTPUT);
        int status = Exit.DONE;
        if (job.get(JobKeys.MOSAIC)) {
            PairFiles files = PairFiles.of(PairJob.of(PairFiles.suitedTo(output, configuration)), destination);
            status = summarise(
                    session,
                    extras.apply(files).subtractMosaic(reference, target, output, session.execution()),
                    job.isGiven(JobKeys.CANDIDATES) || job.isGiven(JobKeys.REPORT));
            session.say("Wrote", output + " and " + PairFiles.solutionOf(output));
        } else {
            subtract(session, configuration, destination, reference, target, output, extras);
        }
        job.find(JobKeys.SOURCES)
                .ifPresent(list ->
                        session.say("Photometry", PairFiles.photometryOf(output).toString()));
        job.find(JobKeys.REPORT).ifPresent(page -> session.say("Report", page.toString()));
        return status;
    }

    private static int summarise(Session session, MosaicResult result, boolean searched) {
        result.warnings().forEach(session::warn);
        for (ChipResult chip : result.chips()) {
            chip.warnings().forEach(warning -> session.warn("chip " + chip.name() + ": " + warning));
            chip.failure().ifPresent(reason -> session.warn("chip " + chip.name() + " failed: " + reason));
        }
        for (ChipResult chip : result.chips()) {
            session.say(
                    "Chip " + chip.name(),
                    chip.verdict()
                            .map(verdict ->
                                    String.format(Locale.ROOT, "scale %.4g; %s", chip.photometricScale(), verdict))
                            .orElse("failed"));
        }
        if (searched) {
            sayCandidates(
                    session,
                    result.chips().stream()
                            .flatMap(chip -> chip.candidates().stream())
                            .toList());
        }
        return result.chips().stream().anyMatch(chip -> chip.failure().isPresent()) ? Exit.SOME_FAILED : Exit.DONE;
    }

    private static void sayCandidates(Session session, List<Candidate> found) {
        long clean = found.stream().filter(one -> one.flags().isEmpty()).count();
        session.say("Candidates", clean + " without flags, and " + (found.size() - clean) + " with");
    }

    static UnaryOperator<PairFiles> extras(Optional<Path> candidates, Optional<Path> report) {
        return files -> {
            PairFiles searching = candidates.map(files::withCandidates).orElse(files);
            return report.map(searching::withReport).orElse(searching);
        };
    }

    /** Runs the job, and prints its warnings and summary.
     *
     * @param extras asks for further outputs
     */
    static PairResult subtract(
            Session session,
            Configuration configuration,
            Destination destination,
            ImageLocation reference,
            ImageLocation target,
            Path output,
            UnaryOperator<PairFiles> extras) {
        PairJob job = PairJob.of(PairFiles.suitedTo(output, configuration));
        PairResult result =
                extras.apply(PairFiles.of(job, destination)).subtract(reference, target, output, session.execution());
        result.warnings().forEach(session::warn);
        if (!Processor.best().isVectorised()) {
            session.warn("this run was slower than it could be: it used "
                    + Processor.best().description());
        }
        summarise(session, result);
        session.say("Wrote", output + " and " + PairFiles.solutionOf(output));
        return result;
    }

    private static void summarise(Session session, PairResult result) {
        Configuration used = result.configuration();
        Solution solution = result.solution();
        for (String choice : result.choices()) {
            session.say("Chose", choice);
        }
        Optional<Path> applied = used.values().find(Keys.SOLUTION);
        if (applied.isPresent()) {
            session.say("Applied", applied.get().toString());
        } else {
            Degrees degrees = FitKeys.degrees(used);
            String variation = solution.isPolynomial()
                    ? "degrees " + degrees.scale() + " (scale), " + degrees.shape() + " (shape), "
                            + degrees.background() + " (background)"
                    : used.describe(PartKind.VARIATION);
            session.say(
                    "Model",
                    used.plugin(PartKind.BASIS).name() + " basis of radius "
                            + solution.kernelField().radius() + "; " + variation + "; " + result.parameters()
                            + " parameters");
        }
        double error =
                Math.abs(solution.photometricScaleError() / solution.photometricScale() * result.photometricScale());
        session.say(
                "Photometric scale",
                String.format(Locale.ROOT, "%.5g +- %.2g at the centre", result.photometricScale(), error));
        result.reducedChiSquared()
                .ifPresent(chi ->
                        session.say("Chi-squared", String.format(Locale.ROOT, "%.3f per degree of freedom", chi)));
        result.crossCheck().ifPresent(outcome -> session.say("Cross-check", outcome));
        result.verdict().ifPresent(verdict -> session.say("Verdict", verdict));
        result.fakes().ifPresent(recovery -> session.say("Fakes", recovery.toString()));
        result.candidates().ifPresent(found -> sayCandidates(session, found));
    }
}
