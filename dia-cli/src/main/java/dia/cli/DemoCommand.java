package dia.cli;

import dia.api.ImageLocation;
import dia.api.io.ImageFormat;
import dia.core.run.Execution;
import dia.core.wiring.Configuration;
import dia.core.wiring.Wiring;
import dia.pipeline.configuration.JobKeys;
import dia.pipeline.configuration.Keys;
import dia.pipeline.output.Destination;
import dia.pipeline.output.Draft;
import dia.pipeline.pair.PairFiles;
import dia.pipeline.pair.PairResult;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code dia demo}. */
@Command(description = "Simulates a cloudy pair with a hidden transient, and subtracts it.")
final class DemoCommand extends DiaCommand {
    private static final String JOB = """
            // The demo's job. Change it, and run it again with: dia run job.json --overwrite
            {
              // What is left out is measured: alignment, noise, kernel and degrees. "dia components" lists the keys.
              "outputs": {"planes": ["normalised", "scale"]},
              "subtract": {
                "reference": "reference.fits",
                "target": "target.fits",
                "output": "difference.fits",
                "report": "report.html"
              }
            }
            """;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "DIR",
            description = "The folder for the frames, the job and the results; by default, dia-demo or dia-demo-night.")
    @Nullable
    Path output;

    @Option(
            names = "--night",
            description =
                    "Simulate a raw night with a transit and a supernova, and take it to light curves that can be sent in.")
    boolean night;

    @Override
    int run(Session session) {
        Path folder = Objects.requireNonNullElse(output, Path.of(night ? "dia-demo-night" : "dia-demo"));
        return night ? new NightDemo(session, folder).run() : pair(session, folder);
    }

    private static int pair(Session session, Path folder) {
        Configuration configuration =
                Keys.read(session.withFlags(session.reader().text(JOB, "the demo's job", folder)));
        Path reference = folder.resolve("reference.fits");
        Path target = folder.resolve("target.fits");
        Path job = folder.resolve("job.json");
        Path difference = folder.resolve("difference.fits");
        Path report = folder.resolve("report.html");
        Destination destination = session.destination()
                .protecting(JobKeys.withoutJob(configuration).files());
        destination.check(List.of(reference, target, job, difference, PairFiles.solutionOf(difference), report));

        DemoField field = new DemoField();
        ImageFormat format = Wiring.of(configuration).format();
        Execution execution = session.execution();
        execution.report("simulating", 0, 1);
        try (Draft draft = destination.draft()) {
            execution.forEach(
                    2,
                    i -> draft.write(i == 0 ? reference : target, file -> {
                        if (i == 0) {
                            field.writeReference(format, file);
                        } else {
                            field.writeTarget(format, file);
                        }
                    }));
            draft.write(job, JOB);
            draft.publish();
        }
        PairResult result = SubtractCommand.subtract(
                session,
                configuration,
                destination,
                ImageLocation.of(reference),
                ImageLocation.of(target),
                difference,
                files -> files.withReport(report)
                        .relativeTo(Objects.requireNonNull(job.toAbsolutePath().getParent())));

        session.say("");
        print(session, field.compare(result));
        session.say("");
        session.say("The frames, the difference and the job that repeats this run are in " + folder.toAbsolutePath());
        session.say("Open the report in a browser: " + report.toAbsolutePath());
        return Exit.DONE;
    }

    /** Prints what was recovered beside the truth. */
    static void print(Session session, List<DemoField.Figure> figures) {
        session.say(String.format(Locale.ROOT, "%-38s %10s %10s", "", "recovered", "truth"));
        for (DemoField.Figure figure : figures) {
            String number = " %10." + figure.decimals() + "f";
            session.say(String.format(
                    Locale.ROOT, "%-38s" + number + number, figure.name(), figure.recovered(), figure.truth()));
        }
    }
}
