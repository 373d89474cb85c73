package dia.cli;

import dia.api.io.ImageFormat;
import dia.core.run.Execution;
import dia.core.wiring.Configuration;
import dia.core.wiring.Wiring;
import dia.pipeline.configuration.JobKeys;
import dia.pipeline.configuration.Keys;
import dia.pipeline.export.Export;
import dia.pipeline.output.Destination;
import dia.pipeline.output.Draft;
import dia.pipeline.series.Epoch;
import dia.pipeline.series.LightCurve;
import dia.pipeline.series.SeriesJob;
import dia.pipeline.series.SeriesRequest;
import dia.pipeline.series.SeriesResult;
import dia.pipeline.series.Source;
import dia.pipeline.wcs.Wcs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** {@code dia demo --night}: from raw frames to a report for the AAVSO and a table of a transit. */
final class NightDemo {
    private static final String JOB = """
            // The demo's job. Change it, and run it again with: dia run job.json --overwrite
            {
              // The references come from the frames of a month before, which do not have the supernova.
              "stacking": {"before": "2024-01-01"},
              "series": {
                "frames": ["raw"],
                "catalog": "stars.csv",
                "sources": "sources.csv",
                "output": "series"
              }
            }
            """;

    /** The code that the AAVSO's own examples use. */
    private static final String OBSERVER = "TST01";

    private final Session session;
    private final Path folder;
    private final DemoSky sky = new DemoSky();

    NightDemo(Session session, Path folder) {
        this.session = session;
        this.folder = folder;
    }

    int run() {
        Configuration configuration =
                Keys.read(session.withFlags(session.reader().text(JOB, "the demo's job", folder)));
        Destination destination = session.destination()
                .protecting(JobKeys.withoutJob(configuration).files());
        Path aavso = folder.resolve("supernova-aavso.txt");
        Path transit = folder.resolve("transit.csv");
        destination.check(List.of(folder.resolve("job.json"), aavso, transit));
        simulate(Wiring.of(configuration).format(), destination);
        SeriesRequest request =
                SeriesRequest.of(configuration.section(JobKeys.SERIES)).relativeTo(folder.toAbsolutePath());
        SeriesResult result = SeriesJob.of(configuration).run(request, destination, session.execution());
        result.warnings().forEach(session::warn);
        result.notes().forEach(session::say);
        Export.aavso(result.folder(), DemoSky.SUPERNOVA, OBSERVER)
                .withLight(Export.Light.DIFFERENCE)
                .write(aavso, destination);
        Export.table(result.folder(), DemoSky.HOST).withFilter("V").write(transit, destination);
        session.say("");
        DemoCommand.print(session, compare(result));
        session.say("");
        session.say(
                "The raw frames, the catalogue and the job that repeats this run are in " + folder.toAbsolutePath());
        session.say("So are " + aavso.getFileName() + " and " + transit.getFileName() + ", as dia export writes them.");
        session.say("Open the report in a browser: " + result.report().toAbsolutePath());
        return result.epochs().stream().anyMatch(epoch -> epoch.status() == Epoch.Status.FAILED)
                ? Exit.SOME_FAILED
                : Exit.DONE;
    }

    private void simulate(ImageFormat format, Destination destination) {
        List<DemoCamera.Shot> shots = DemoCamera.shots();
        DemoCamera camera = new DemoCamera();
        Execution execution = session.execution();
        execution.report("simulating", 0, 1);
        try (Draft draft = destination.draft()) {
            execution.forEach(
                    shots.size(),
                    k -> draft.write(
                            folder.resolve("raw").resolve(shots.get(k).name() + ".fits"),
                            file -> camera.write(shots.get(k), sky, format, file)));
            draft.write(folder.resolve("stars.csv"), sky.catalog());
            draft.write(folder.resolve("sources.csv"), sky.sources());
            draft.write(folder.resolve("job.json"), JOB);
            draft.publish();
        }
    }

    private List<DemoField.Figure> compare(SeriesResult result) {
        double outside = mean(
                result,
                DemoSky.HOST,
                "V",
                point -> DemoSky.covered(point.epoch().mjd()) == 0 ? point.flux() : Double.NaN);
        double inside = mean(
                result,
                DemoSky.HOST,
                "V",
                point -> DemoSky.covered(point.epoch().mjd()) == 1 ? point.flux() : Double.NaN);
        double scale =
                Wcs.of(result.referenceFrame().header()).map(Wcs::pixelScale).orElse(Double.NaN);
        List<DemoField.Figure> figures = new ArrayList<>(List.of(
                new DemoField.Figure("Arcseconds a pixel", scale, DemoSky.ARCSECONDS_A_PIXEL, 4),
                new DemoField.Figure("Transit's depth (%)", 100 * (1 - inside / outside), 100 * DemoSky.DEPTH, 2)));
        for (String filter : List.of("V", "B")) {
            figures.add(new DemoField.Figure(
                    "Supernova's " + filter + ", without its host",
                    mean(result, DemoSky.SUPERNOVA, filter, LightCurve.Point::differenceMagnitude),
                    sky.magnitude(DemoSky.SUPERNOVA, filter),
                    3));
        }
        return figures;
    }

    /** Of the values that are numbers. */
    private static double mean(
            SeriesResult result, String id, String filter, ToDoubleFunction<LightCurve.Point> value) {
        Source source = result.listed().stream()
                .filter(listed -> listed.id().equals(id))
                .findFirst()
                .orElseThrow();
        return result.curve(source).points().stream()
                .filter(point -> point.epoch().filter().equals(filter))
                .mapToDouble(value)
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    }
}
