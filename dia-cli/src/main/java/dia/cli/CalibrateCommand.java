package dia.cli;

import dia.api.ImageLocation;
import dia.core.wiring.Configuration;
import dia.pipeline.output.Destination;
import dia.pipeline.reduction.CalibrationJob;
import dia.pipeline.reduction.CalibrationResult;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code dia calibrate}. */
@Command(
        description = {
            "Takes raw frames to calibrated ones.",
            "Bias, dark and flat frames are known by their headers, or named in the calibration section."
        })
final class CalibrateCommand extends DiaCommand {
    @Parameters(
            arity = "1..*",
            paramLabel = "FRAME",
            description = "Frames of every kind: files, folders, or quoted patterns.")
    List<String> frames = new ArrayList<>();

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "DIR",
            description = "The folder for the calibrated lights. The masters go in DIR/masters.")
    Path output = Session.HERE;

    @Override
    int run(Session session) {
        return run(session, session.configuration(), session.destination(), SeriesCommand.locations(frames), output);
    }

    /** Calibrates the lights, prints which masters each got, and returns the exit status. */
    static int run(
            Session session,
            Configuration configuration,
            Destination destination,
            List<ImageLocation> frames,
            Path output) {
        CalibrationResult result =
                CalibrationJob.of(configuration).run(frames, output, destination, session.execution());
        List<CalibrationResult.Light> failed = result.lights().stream()
                .filter(light -> light.output().isEmpty())
                .toList();
        failed.forEach(light -> session.warn(light.location() + " failed: " + light.reason()));
        result.warnings().forEach(session::warn);
        result.masters().forEach(master -> session.say("Master", master.toString()));
        for (CalibrationResult.Light light : result.lights()) {
            light.output()
                    .ifPresent(file -> session.say(
                            "Wrote",
                            file
                                    + (light.masters().isEmpty()
                                            ? ", with no master"
                                            : ", with " + String.join(", ", light.masters()))));
        }
        return failed.isEmpty() ? Exit.DONE : Exit.SOME_FAILED;
    }
}
