package dia.cli;

import dia.api.ConfigurationException;
import dia.api.ImageLocation;
import dia.api.plugin.Option;
import dia.api.plugin.Options;
import dia.core.wiring.Configuration;
import dia.pipeline.configuration.JobKeys;
import dia.pipeline.configuration.Keys;
import dia.pipeline.output.Destination;
import dia.pipeline.series.SeriesRequest;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code dia run}. */
@Command(
        description = {
            "Runs the job in a JSON file.",
            "A job is a configuration with one more key, named for a command."
        })
final class RunCommand extends DiaCommand {
    @Parameters(index = "0", paramLabel = "JOB.json", description = "The job. Its paths are relative to its folder.")
    Path file = Session.HERE;

    @Override
    int run(Session session) {
        Configuration configuration =
                Keys.read(session.withFlags(session.reader().file(file)));
        List<Option<Options>> jobs = new ArrayList<>(JobKeys.ALL);
        jobs.removeIf(job -> !configuration.values().isGiven(job));
        if (jobs.size() != 1) {
            throw new ConfigurationException(
                    file + " has " + jobs.size() + " jobs; give it exactly one of the keys " + JobKeys.ALL
                            + ", as in \"subtract\": {\"reference\": \"a.fits\", \"target\": \"b.fits\", \"output\": \"d.fits\"}");
        }
        Options job = configuration.section(jobs.get(0));
        Destination destination = session.destination().protecting(List.of(file));
        if (jobs.get(0).equals(JobKeys.SERIES)) {
            return SeriesCommand.run(
                    session,
                    configuration,
                    destination,
                    SeriesRequest.of(job).relativeTo(folder()),
                    job.get(JobKeys.WATCH));
        }
        if (jobs.get(0).equals(JobKeys.CALIBRATE)) {
            return CalibrateCommand.run(
                    session,
                    configuration,
                    destination,
                    job.get(JobKeys.FRAMES).stream().map(this::asTyped).toList(),
                    job.get(JobKeys.FOLDER));
        }
        if (jobs.get(0).equals(JobKeys.STACK)) {
            return StackCommand.run(
                    session,
                    configuration,
                    destination,
                    job.get(JobKeys.FRAMES).stream().map(this::asTyped).toList(),
                    job.find(JobKeys.ANCHOR).map(this::asTyped),
                    job.get(JobKeys.STACKED),
                    job.get(JobKeys.MOSAIC));
        }
        return SubtractCommand.run(session, configuration, destination, job, files -> files.relativeTo(folder()));
    }

    private Path folder() {
        return Objects.requireNonNull(file.toAbsolutePath().getParent());
    }

    /** Messages name an input by its path, which is then absolute only if the job's own is. */
    private ImageLocation asTyped(ImageLocation image) {
        Path path = image.file();
        int depth = folder().getNameCount();
        if (!path.startsWith(folder()) || path.getNameCount() == depth) {
            return image;
        }
        Path typed = file.resolveSibling(path.subpath(depth, path.getNameCount()));
        return image.part().map(part -> ImageLocation.of(typed, part)).orElse(ImageLocation.of(typed));
    }
}
