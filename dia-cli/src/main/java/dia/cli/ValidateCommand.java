package dia.cli;

import dia.pipeline.output.Destination;
import dia.pipeline.output.Draft;
import dia.validation.Experiment;
import dia.validation.Finding;
import dia.validation.Outcome;
import dia.validation.Setup;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code dia validate}. */
@Command(
        description = {
            "Repeats the experiments of Bramich et al. 2013, and compares the results with theirs.",
            "A configuration may give a solver to use throughout, and a further basis to recover."
        })
final class ValidateCommand extends DiaCommand {
    @Parameters(
            paramLabel = "EXPERIMENT",
            description = "Any of counts, recovery, noise, cloud and bias; by default, all.")
    List<String> names = new ArrayList<>();

    @Option(names = "--full", description = "Use the paper's sizes and numbers of trials, which takes far longer.")
    boolean full;

    @Option(
            names = "--trials",
            paramLabel = "N",
            description = "How many noisy targets the noise and bias experiments fit.")
    @Nullable
    Integer trials;

    @Option(names = "--seed", paramLabel = "N", description = "Chooses the stars and the noise; by default, 1.")
    long seed = 1;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "DIR",
            description = "A folder for the paper's figures 1 to 3, as SVG.")
    @Nullable
    Path folder;

    @Override
    int run(Session session) {
        List<Experiment> experiments = Experiment.named(names);
        Destination destination = session.destination();
        for (Experiment experiment : experiments) {
            destination.check(figureOf(experiment));
        }
        OptionalInt count = trials == null ? OptionalInt.empty() : OptionalInt.of(trials);
        Setup setup = new Setup(session.configuration(), full, count, seed, session.execution());
        List<Finding> findings = new ArrayList<>();
        session.out().println(Finding.HEADING);
        for (Experiment experiment : experiments) {
            Outcome outcome = experiment.run(setup);
            findings.addAll(outcome.findings());
            outcome.findings().forEach(finding -> session.out().println(finding.row()));
            session.out().flush();
            try (Draft draft = destination.draft()) {
                figureOf(experiment)
                        .forEach(file -> draft.write(file, outcome.figure().get()));
                draft.publish();
            }
        }
        long failed = findings.stream().filter(finding -> !finding.holds()).count();
        session.out().println();
        session.out()
                .println(
                        failed == 0
                                ? "All " + findings.size() + " results agree with the paper."
                                : failed + " of " + findings.size() + " results do not agree with the paper.");
        return failed == 0 ? Exit.DONE : Exit.BAD_DATA;
    }

    /** One file, or none. */
    private List<Path> figureOf(Experiment experiment) {
        return folder == null
                ? List.of()
                : experiment.figure().map(folder::resolve).stream().toList();
    }
}
