package dia.cli;

import dia.api.ImageLocation;
import dia.core.wiring.Configuration;
import dia.pipeline.output.Destination;
import dia.pipeline.pair.PairFiles;
import dia.pipeline.stack.MosaicStack;
import dia.pipeline.stack.MosaicStackJob;
import dia.pipeline.stack.Stack;
import dia.pipeline.stack.StackJob;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code dia stack}. */
@Command(description = "Builds a reference from the best of some frames.")
final class StackCommand extends DiaCommand {
    @Parameters(
            arity = "1..*",
            paramLabel = "FRAME",
            description =
                    "The frames, calibration frames too: files, folders, or quoted patterns such as 'night*/*.fits'.")
    List<String> frames = new ArrayList<>();

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "OUT.fits",
            description = "The reference, with its variance and mask.")
    Path output = Session.HERE;

    @Option(
            names = "--anchor",
            paramLabel = "FRAME",
            description = "Use this frame's grid and flux scale; by default, the best frame's.")
    @Nullable
    String anchor;

    @Option(names = "--mosaic", description = "Stack every chip, into one file on one flux scale.")
    boolean mosaic;

    @Override
    int run(Session session) {
        return run(
                session,
                session.configuration(),
                session.destination(),
                SeriesCommand.locations(frames),
                SeriesCommand.location(anchor),
                output,
                mosaic);
    }

    /** Builds and writes the stack, prints what went in, and returns the exit status. */
    static int run(
            Session session,
            Configuration configuration,
            Destination destination,
            List<ImageLocation> frames,
            Optional<ImageLocation> anchor,
            Path output,
            boolean mosaic) {
        if (mosaic) {
            MosaicStack chips = MosaicStackJob.of(PairFiles.suitedTo(output, configuration))
                    .write(frames, anchor, output, destination, session.execution());
            configuration.notes().forEach(session::warn);
            return summarise(session, chips, output);
        }
        Stack stack = StackJob.of(PairFiles.suitedTo(output, configuration))
                .write(frames, anchor, output, destination, session.execution());
        configuration.notes().forEach(session::warn);
        stack.warnings().forEach(session::warn);
        session.say("Anchor", stack.anchor().toString());
        for (Stack.Member member : stack.members()) {
            session.say(
                    "Stacked",
                    String.format(
                            Locale.ROOT,
                            "%s: FWHM %.2f pixels, scale %.4g, weight %.3f",
                            member.location(),
                            member.fwhm(),
                            member.scale(),
                            member.weight()));
        }
        session.say("Wrote", output.toString());
        return Exit.DONE;
    }

    private static int summarise(Session session, MosaicStack stack, Path output) {
        stack.warnings().forEach(session::warn);
        for (MosaicStack.Part chip : stack.chips()) {
            chip.warnings().forEach(warning -> session.warn("chip " + chip.name() + ": " + warning));
            chip.failure().ifPresent(reason -> session.warn("chip " + chip.name() + " failed: " + reason));
        }
        session.say("Anchor", stack.anchor().toString());
        for (MosaicStack.Part chip : stack.chips()) {
            session.say(
                    "Chip " + chip.name(),
                    chip.failure().isPresent()
                            ? "failed"
                            : String.format(
                                    Locale.ROOT,
                                    "frames stacked: %d; multiplied by %.4f",
                                    chip.members().size(),
                                    chip.factor()));
        }
        session.say("Wrote", output.toString());
        return stack.chips().stream().anyMatch(chip -> chip.failure().isPresent()) ? Exit.SOME_FAILED : Exit.DONE;
    }
}
