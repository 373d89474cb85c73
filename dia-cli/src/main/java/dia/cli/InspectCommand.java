package dia.cli;

import dia.api.ImageLocation;
import dia.api.io.Frame;
import dia.api.io.ImageFormat;
import dia.api.io.Plane;
import dia.core.wiring.Configuration;
import dia.pipeline.output.Destination;
import dia.pipeline.output.Draft;
import dia.pipeline.pair.PairFiles;
import dia.pipeline.pair.PairJob;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code dia inspect}. */
@Command(description = "Shows what dia makes of a frame, and where each value came from.")
final class InspectCommand extends DiaCommand {
    @Parameters(index = "0", paramLabel = "FILE", description = "The frame; FILE[2] or FILE[SCI] chooses an image.")
    String file = "";

    @Option(names = "--json", description = "Print JSON.")
    boolean json;

    @Option(
            names = "--dump",
            paramLabel = "OUT.fits",
            description = "Write the physical pixel values as they were read.")
    @Nullable
    Path dump;

    @Override
    int run(Session session) {
        ImageLocation location = ImageLocation.parse(file, Session.HERE);
        Configuration configuration =
                dump == null ? session.configuration() : PairFiles.suitedTo(dump, session.configuration());
        Destination destination =
                session.destination().protecting(configuration.files()).protecting(List.of(location.file()));
        destination.check(dump == null ? List.of() : List.of(dump));
        PairJob job = PairJob.of(configuration);
        ImageFormat format = job.format();
        Frame frame = format.read(location);
        Path dumped = dump;
        if (dumped != null) {
            try (Draft draft = destination.draft()) {
                draft.write(
                        dumped,
                        temporary -> job.formatOf(dumped)
                                .write(temporary, frame.header(), List.of(new Plane.Values("PIXELS", frame.pixels()))));
                draft.publish();
            }
        }
        FrameSheet sheet = new FrameSheet(frame, job, session.execution());
        sheet.warnings().forEach(session::warn);
        session.out().print(json ? sheet.json() : sheet.text());
        return Exit.DONE;
    }
}
