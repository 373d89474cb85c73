package dia.cli;

import dia.api.ImageLocation;
import dia.core.compute.Processor;
import dia.core.model.Degrees;
import dia.core.model.Polynomial;
import dia.core.model.Term;
import dia.core.wiring.Configuration;
import dia.core.wiring.ConfigurationReader;
import dia.core.wiring.FitKeys;
import dia.core.wiring.PartKind;
import dia.core.wiring.json.Json;
import dia.core.wiring.json.JsonWriter;
import dia.pipeline.configuration.Keys;
import dia.pipeline.output.Destination;
import dia.pipeline.pair.PairFiles;
import dia.pipeline.pair.PairJob;
import dia.pipeline.pair.PairResult;
import java.nio.file.Path;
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

    @Override
    int run(Session session) {
        ConfigurationReader reader = session.withFlags(session.reader());
        if (fakes != null) {
            reader = reader.set(Keys.FAKES + "=" + fakes, Session.HERE);
        }
        if (solution != null) {
            reader = reader.set(Keys.SOLUTION + "=" + JsonWriter.line(Json.of(solution.toString())), Session.HERE);
        }
        subtract(
                session,
                Keys.read(reader),
                session.destination(),
                ImageLocation.parse(reference, Session.HERE),
                ImageLocation.parse(target, Session.HERE),
                output,
                extras(Optional.ofNullable(candidates), Optional.ofNullable(report)));
        if (report != null) {
            session.say("Report", report.toString());
        }
        return Exit.DONE;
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
        for (String choice : result.choices()) {
            session.say("Chose", choice);
        }
        Optional<Path> applied = used.values().find(Keys.SOLUTION);
        if (applied.isPresent()) {
            session.say("Applied", applied.get().toString());
        } else {
            Degrees degrees = FitKeys.degrees(used);
            session.say(
                    "Model",
                    used.plugin(PartKind.BASIS).name() + " basis of radius "
                            + result.solution().kernel().radius() + "; degrees " + degrees.scale() + " (scale), "
                            + degrees.shape() + " (shape), " + degrees.background() + " (background); "
                            + result.parameters() + " parameters");
        }
        Polynomial scale = result.solution().scale();
        double error =
                Math.abs(scale.sigma(Term.CONSTANT) / scale.coefficient(Term.CONSTANT) * result.photometricScale());
        session.say(
                "Photometric scale",
                String.format(Locale.ROOT, "%.5g +- %.2g at the centre", result.photometricScale(), error));
        result.reducedChiSquared()
                .ifPresent(chi ->
                        session.say("Chi-squared", String.format(Locale.ROOT, "%.3f per degree of freedom", chi)));
        result.crossCheck().ifPresent(outcome -> session.say("Cross-check", outcome));
        result.verdict().ifPresent(verdict -> session.say("Verdict", verdict));
        result.fakes().ifPresent(recovery -> session.say("Fakes", recovery.toString()));
        result.candidates().ifPresent(found -> {
            long clean = found.stream().filter(one -> one.flags().isEmpty()).count();
            session.say("Candidates", clean + " without flags, and " + (found.size() - clean) + " with");
        });
    }
}
