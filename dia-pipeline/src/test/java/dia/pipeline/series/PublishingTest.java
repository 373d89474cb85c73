package dia.pipeline.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dia.api.ConfigurationException;
import dia.api.Grid;
import dia.api.Image;
import dia.api.ImageLocation;
import dia.api.io.Card;
import dia.api.io.Frame;
import dia.core.run.Execution;
import dia.pipeline.mosaic.Camera;
import dia.pipeline.wcs.PixelPosition;
import dia.pipeline.wcs.SkyPosition;
import dia.pipeline.wcs.Wcs;
import dia.testkit.sky.Ccd;
import dia.testkit.sky.Exposure;
import dia.testkit.sky.Psf;
import dia.testkit.sky.Sky;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What follows the fluxes: magnitudes, sky positions, normalised curves and periods. The frames are subtracted once. */
class PublishingTest {
    private static final Grid GRID = new Grid(128, 120);
    private static final double ZERO_POINT = 27.3;
    private static final double PERIOD = 2.7;
    private static final int FRAMES = 16;
    private static final Wcs WORLD = Wcs.of(Camera.world(0, 0)).orElseThrow();
    private static final List<dia.testkit.sky.Source> STARS =
            Sky.of(GRID, 5).withStars(60, 8000, 90_000).sources().stream()
                    .filter(star -> Math.hypot(star.x() - 64, star.y() - 60) > 12)
                    .toList();

    @TempDir
    static Path folder;

    private static double day(int frame) {
        return 0.61 * frame + 0.2 * Math.sin(5.0 * frame);
    }

    private static double swing(double day) {
        return 1 + 0.2 * Math.sin(2 * Math.PI * day / PERIOD);
    }

    @BeforeAll
    static void observe() throws IOException {
        Project project = Project.in(folder);
        Sky sky = Sky.of(GRID, 1)
                .with(STARS.toArray(dia.testkit.sky.Source[]::new))
                .with(dia.testkit.sky.Source.variable(64, 60, day -> 50_000 * swing(day)));
        for (int k = -1; k < FRAMES; k++) {
            Image pixels = sky.observe(
                            Exposure.of(Psf.gaussian(k < 0 ? 2.6 : 3), 300)
                                    .at(k < 0 ? 0 : day(k))
                                    .shifted(k < 0 ? 0 : 2, 0),
                            Ccd.of(2, 5),
                            k)
                    .image();
            project.save(
                    k < 0 ? "reference.fits" : "night/" + k + ".fits",
                    Project.header(day(k)).with(Card.of("FILTER", "r", "")).with(Card.of("MAGZP", 30.0, "")),
                    pixels);
        }
        Files.writeString(
                project.file("list.csv"),
                "id,x,y\nvar,65,61\nsteady," + (STARS.get(0).x() + 1) + ","
                        + (STARS.get(0).y() + 1) + "\n");
        Files.writeString(
                project.file("stars.csv"),
                STARS.stream()
                        .map(star -> {
                            SkyPosition at = WORLD.toSky(star.x(), star.y()).orElseThrow();
                            return at.ra() + "," + at.dec() + "," + (ZERO_POINT - 2.5 * Math.log10(star.flux(0)))
                                    + "\n";
                        })
                        .collect(Collectors.joining("", "RAJ2000,DEJ2000,rmag\n", "")));
        run("", request -> request.withCatalog(project.file("stars.csv")));
    }

    /** @param photometry further members of that section, each with a comma after it */
    private static SeriesResult run(String photometry, UnaryOperator<SeriesRequest> change) {
        return SeriesJob.fromJson("{" + Project.SETTINGS.replace("\"refine\"", photometry + "\"refine\"") + "}")
                .run(change.apply(new Project(folder).request("night")), Execution.sequential());
    }

    private static List<LightCurve.Point> rows(SeriesResult result) {
        return result.curve(result.listed().get(0)).points();
    }

    @Test
    void aCatalogueGivesTheZeroPointAndAWcsToTheReferenceAndTheDifferences() {
        SeriesResult result = run("", request -> request.withCatalog(folder.resolve("stars.csv")));

        SkyPosition truth = WORLD.toSky(64, 60).orElseThrow();
        assertThat(rows(result).get(3).magnitude())
                .isCloseTo(ZERO_POINT - 2.5 * Math.log10(50_000 * swing(day(3))), within(0.03));
        assertThat(Wcs.of(Project.FITS
                                .outline(ImageLocation.of(result.reference()))
                                .header())
                        .orElseThrow()
                        .toSky(64, 60)
                        .orElseThrow()
                        .arcsecondsTo(truth))
                .isLessThan(0.2);
        assertThat(Wcs.of(result.difference(result.epochs().get(0))
                                .orElseThrow()
                                .header())
                        .orElseThrow()
                        .toSky(66, 60)
                        .orElseThrow()
                        .arcsecondsTo(truth))
                .isLessThan(0.2);
    }

    @Test
    void aHeadersZeroPointIsMentionedUntilItIsAskedFor() {
        SeriesResult plain = run("", request -> request);

        assertThat(rows(plain).get(0).zeroPoint()).isEqualTo(25);
        assertThat(Stream.concat(plain.warnings().stream(), plain.notes().stream()))
                .anyMatch(text -> text.contains("MAGZP"));
        Frame reference = Project.FITS.read(ImageLocation.of(folder.resolve("reference.fits")));
        SeriesResult asked = SeriesJob.fromJson(
                        "{" + Project.SETTINGS.replace("\"refine\"", "\"zeroPoint\": \"header\", \"refine\"") + "}")
                .run(
                        SeriesFrames.of(List.of(Project.FITS.read(ImageLocation.of(folder.resolve("night/0.fits")))))
                                .withReference(reference)
                                .withSource("var", new PixelPosition(64, 60)),
                        Execution.sequential());
        assertThat(rows(asked).get(0).zeroPoint()).isEqualTo(30);
    }

    @Test
    void everyStarIsMeasuredOnceAndOnlyTheVariableHasAPeriod() {
        SeriesResult result = run("", SeriesRequest::withAllStars);

        assertThat(result.period(result.listed().get(0))).isCloseTo(PERIOD, withinPercentage(2));
        assertThat(result.otherStars())
                .hasSizeBetween(STARS.size() * 3 / 4, STARS.size())
                .allMatch(star -> Double.isNaN(result.period(star)))
                .noneMatch(star -> Centring.distance(
                                star.position(), result.listed().get(1).position())
                        < 1);
        assertThat(result.otherStars()).extracting(Source::id).doesNotHaveDuplicates();
    }

    @Test
    void aStarInTheWingOfABrighterOneIsMeasuredToo() {
        Sky sky = Sky.of(GRID, 1)
                .with(STARS.toArray(dia.testkit.sky.Source[]::new))
                .with(dia.testkit.sky.Source.star(64, 60, 80_000), dia.testkit.sky.Source.star(67.2, 61.5, 12_000));
        List<Frame> frames = IntStream.range(0, 2)
                .mapToObj(k -> Frame.of(
                                "frame" + k,
                                sky.observe(Exposure.of(Psf.gaussian(3 + 0.3 * k), 300), Ccd.of(2, 5), k)
                                        .image())
                        .withHeader(Project.header(k)))
                .toList();

        SeriesResult result = SeriesJob.fromJson("{" + Project.SETTINGS + "}")
                .run(
                        SeriesFrames.of(frames.subList(1, 2))
                                .withReference(frames.get(0))
                                .withAllStars(),
                        Execution.sequential());

        assertThat(result.otherStars())
                .filteredOn(star -> Centring.distance(star.position(), new PixelPosition(67.2, 61.5)) < 0.5)
                .singleElement()
                .satisfies(star -> assertThat(star.referenceFlux()).isCloseTo(12_000, withinPercentage(12)));
        assertThat(result.otherStars())
                .allMatch(star -> sky.sources().stream()
                        .anyMatch(
                                real -> Centring.distance(star.position(), new PixelPosition(real.x(), real.y())) < 2));
    }

    @Test
    void comparisonStarsAreListedAndCanBeChosenByIdOrPlace() throws IOException {
        List<LightCurve.Point> automatic = rows(run("", request -> request));
        String listed =
                Files.readAllLines(folder.resolve("out/comparison.csv")).get(1).split(",")[0];
        String place = (STARS.get(1).x() + 1) + " " + (STARS.get(1).y() + 1);

        List<LightCurve.Point> chosen =
                rows(run("\"comparison\": [\"steady\", \"" + listed + "\", \"" + place + "\"], ", request -> request));

        for (List<LightCurve.Point> curve : List.of(automatic, chosen)) {
            assertThat(curve.get(1).normalisedFlux() / curve.get(3).normalisedFlux())
                    .isCloseTo(swing(day(1)) / swing(day(3)), withinPercentage(3));
        }
        assertThat(Files.readAllLines(folder.resolve("out/comparison.csv")))
                .extracting(line -> line.split(",")[0])
                .containsExactly("id", "steady", listed, place);
        assertThatThrownBy(() -> run("\"comparison\": [\"stedy\"], ", request -> request))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining("stedy");
    }

    @Test
    void detrendingSaysWhatItLacks() {
        SeriesResult result = run("\"detrend\": [\"airmass\", \"seeing\", \"position\"], ", request -> request);

        assertThat(result.warnings()).anyMatch(text -> text.contains("no frame in r has an airmass"));
        assertThat(result.curve(result.listed().get(1)).points())
                .allMatch(row -> Math.abs(row.normalisedFlux() - 1) < 5 * row.normalisedFluxError());
    }
}
