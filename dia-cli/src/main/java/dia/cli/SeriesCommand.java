package dia.cli;

import dia.api.ImageLocation;
import dia.core.wiring.Configuration;
import dia.pipeline.output.Destination;
import dia.pipeline.series.Epoch;
import dia.pipeline.series.SeriesJob;
import dia.pipeline.series.SeriesRequest;
import dia.pipeline.series.SeriesResult;
import dia.pipeline.series.Source;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code dia series}. */
@Command(
        description = {
            "Takes frames of one field to differences, candidates and light curves.",
            "The same command again resumes a run, or adds new frames."
        })
final class SeriesCommand extends DiaCommand {
    private static final int FAILURES_SHOWN = 10;
    private static final int CANDIDATES_SHOWN = 5;

    @Parameters(
            arity = "1..*",
            paramLabel = "FRAME",
            description =
                    "The frames, calibration frames too: files, folders, or quoted patterns such as 'night*/*.fits'.")
    List<String> frames = new ArrayList<>();

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "DIR",
            description = "The folder for the results.")
    Path output = Session.HERE;

    @Option(
            names = "--reference",
            paramLabel = "FILE",
            description = "Subtract this image, and build no reference. Repeat it for each filter.")
    List<String> references = new ArrayList<>();

    @Option(
            names = "--anchor",
            paramLabel = "FRAME",
            description = "Build the reference on this frame's grid and flux scale; by default, on the best frame's.")
    @Nullable
    String anchor;

    @Option(names = "--sources", paramLabel = "FILE.csv", description = "Also measure these: id with x, y or ra, dec.")
    @Nullable
    Path sources;

    @Option(
            names = "--catalog",
            paramLabel = "FILE",
            description =
                    "Stars with sky positions and magnitudes, which give each filter's zero point, and a WCS if there is none.")
    @Nullable
    Path catalog;

    @Option(
            names = "--all-stars",
            description = "Measure every star of the reference, and search each light curve for a period.")
    boolean allStars;

    @Option(
            names = "--mosaic",
            description = "Take every image of each file as a chip, and pair it with the reference by its WCS.")
    boolean mosaic;

    @Option(
            names = "--drop",
            paramLabel = "FRAME",
            description = "Delete this frame's results from the series, as frames.csv names it. Repeatable.")
    List<String> drop = new ArrayList<>();

    @Option(
            names = "--watch",
            description =
                    "Stay running, and take each frame that arrives once it is whole. Name a folder or a quoted pattern.")
    boolean watch;

    @Override
    int run(Session session) {
        SeriesRequest request =
                SeriesRequest.of(locations(frames), output).dropping(drop).withReferences(locations(references));
        request = catalog == null ? request : request.withCatalog(catalog);
        request = allStars ? request.withAllStars() : request;
        request = mosaic ? request.asMosaic() : request;
        request = location(anchor).map(request::withAnchor).orElse(request);
        request = sources == null ? request : request.withSources(sources);
        return run(session, session.configuration(), session.destination(), request, watch);
    }

    static List<ImageLocation> locations(List<String> names) {
        return names.stream()
                .map(name -> ImageLocation.parse(name, Session.HERE))
                .toList();
    }

    static Optional<ImageLocation> location(@Nullable String name) {
        return Optional.ofNullable(name).map(text -> ImageLocation.parse(text, Session.HERE));
    }

    /** Runs the series, prints its warnings and summary, and returns the exit status. */
    static int run(
            Session session,
            Configuration configuration,
            Destination destination,
            SeriesRequest request,
            boolean watch) {
        SeriesJob job = SeriesJob.of(configuration);
        if (!watch) {
            return print(session, job.run(request, destination, session.execution()), warning -> true);
        }
        Set<String> said = new HashSet<>();
        job.watch(
                request,
                destination,
                result -> {
                    print(session, result, said::add);
                    session.say("Watching", "for more frames; Ctrl-C ends it");
                    session.out().flush();
                },
                reason -> session.log("waiting: " + reason),
                session.execution());
        return Exit.DONE;
    }

    /** @param isNews whether a warning is worth printing */
    private static int print(Session session, SeriesResult result, Predicate<String> isNews) {
        List<Epoch> failed = with(result, Epoch.Status.FAILED);
        failed.stream()
                .limit(FAILURES_SHOWN)
                .map(epoch -> epoch.file() + " failed: " + epoch.reason())
                .filter(isNews)
                .forEach(session::warn);
        if (failed.size() > FAILURES_SHOWN) {
            session.warn((failed.size() - FAILURES_SHOWN) + " more frames failed; frames.csv has their reasons");
        }
        result.warnings().stream().filter(isNews).forEach(session::warn);
        summarise(session, result);
        return failed.isEmpty() ? Exit.DONE : Exit.SOME_FAILED;
    }

    private static List<Epoch> with(SeriesResult result, Epoch.Status status) {
        return result.epochs().stream()
                .filter(epoch -> epoch.status() == status)
                .toList();
    }

    private static void summarise(Session session, SeriesResult result) {
        long stacked = result.epochs().stream()
                .filter(epoch -> epoch.weightInReference() > 0)
                .count();
        result.masters().forEach(master -> session.say("Master", master.toString()));
        session.say(
                "Reference",
                result.anchor()
                                .map(frame -> stacked + " of the frames, on the grid of "
                                        + frame.file().getFileName())
                                .orElse(stacked > 0 ? "built chip by chip" : "as given")
                        + String.format(Locale.ROOT, "; FWHM %.2f pixels", result.referenceFwhm()));
        if (result.filters().size() > 1) {
            session.say("Filters", String.join(", ", result.filters()));
        }
        result.notes().forEach(note -> session.say("Calibration", note));
        session.say(
                "Frames",
                with(result, Epoch.Status.OK).size() + " ok, "
                        + with(result, Epoch.Status.POOR).size() + " poor, "
                        + with(result, Epoch.Status.FAILED).size() + " failed");
        List<Source> clean = result.candidates().stream()
                .filter(source -> source.flags().isEmpty())
                .toList();
        session.say(
                "Candidates",
                clean.size() + " without flags, and " + (result.candidates().size() - clean.size()) + " with");
        for (Source source : clean.subList(0, Math.min(CANDIDATES_SHOWN, clean.size()))) {
            session.say(
                    "  " + source.id(),
                    String.format(
                            Locale.ROOT,
                            "at (%.1f, %.1f), %.1f sigma",
                            source.position().x() + 1,
                            source.position().y() + 1,
                            source.significance()));
        }
        session.say(
                "Light curves",
                result.listed().size() + " of listed sources, "
                        + (result.otherStars().isEmpty()
                                ? ""
                                : result.otherStars().size() + " of other stars, ") + "and one for each candidate");
        long periodic = Stream.of(result.listed(), result.candidates(), result.otherStars())
                .flatMap(List::stream)
                .filter(source -> source.inEachFilter().stream().anyMatch(one -> result.period(one) > 0))
                .count();
        if (periodic > 0) {
            session.say("Periods", periodic + ", in summary.csv");
        }
        session.say("Wrote", result.folder().toString());
        session.say("Report", result.report().toString());
    }
}
