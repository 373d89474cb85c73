package dia.pipeline.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dia.api.ConfigurationException;
import dia.api.Grid;
import dia.api.Image;
import dia.api.ImageLocation;
import dia.api.io.Card;
import dia.api.io.Frame;
import dia.core.run.Execution;
import dia.pipeline.output.Destination;
import dia.pipeline.wcs.PixelPosition;
import dia.testkit.sky.Ccd;
import dia.testkit.sky.Exposure;
import dia.testkit.sky.Psf;
import dia.testkit.sky.Sky;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Several filters, and the colours of a camera, in one series. */
class FiltersTest {
    private static final Grid GRID = new Grid(96, 88);
    private static final Execution ALONE = Execution.sequential();
    private static final double X = 50.3;
    private static final double Y = 41.6;

    @TempDir
    Path folder;

    /** The stars have other colours than the variable, which brightens by this share a day. */
    private static Sky sky(double brightness, double rise, int seed) {
        Random colours = new Random(seed);
        return Sky.of(GRID, 1)
                .with(Sky.of(GRID, 11).withMargin(6).withStars(26, 20_000, 150_000).sources().stream()
                        .filter(star -> Math.hypot(star.x() - X, star.y() - Y) > 14)
                        .map(star -> dia.testkit.sky.Source.star(
                                star.x(), star.y(), brightness * star.flux(0) * (0.8 + 0.4 * colours.nextDouble())))
                        .toArray(dia.testkit.sky.Source[]::new))
                .with(dia.testkit.sky.Source.variable(X, Y, day -> brightness * 60_000 * (1 + rise * day)));
    }

    private static Image light(String filter, int day, double fwhm) {
        Sky sky = filter.equals("V") ? sky(1, 0.1, 1) : filter.equals("B") ? sky(0.5, 0.3, 2) : sky(0.7, 0, 3);
        return sky.draw(
                Exposure.of(Psf.gaussian(fwhm + 0.1 * day), filter.equals("V") ? 500 : filter.equals("B") ? 200 : 300)
                        .shifted(1.3 * day, -0.8 * day)
                        .at(day));
    }

    private static Frame frame(String name, String filter, int day) {
        return Frame.of(
                        name,
                        Ccd.of(2, 5)
                                .record(light(filter, day, 2.8), 31L * day + filter.hashCode())
                                .image())
                .withHeader(Project.header(day).with(Card.of("FILTER", filter, "")));
    }

    private Project project(String filters, int... days) throws IOException {
        Project project = Project.in(folder);
        Files.writeString(project.file("list.csv"), "id,x,y\nvar," + (X + 1) + "," + (Y + 1) + "\n");
        for (String filter : filters.split("")) {
            for (int day : days) {
                // Simultaneous cameras, which give their files the same names.
                Frame frame = frame("", filter, day);
                project.save("night/" + filter + "/" + day + ".fits", frame.header(), frame.pixels());
            }
        }
        return project;
    }

    private static SeriesRequest night(Project project) {
        return project.stacking("night").withAnchor(ImageLocation.of(project.file("night/V/0.fits")));
    }

    /** The last flux over the first, less one. */
    private static double rise(SeriesResult result, String filter) {
        List<LightCurve.Point> rows = result.curve(result.listed().get(0)).points().stream()
                .filter(row -> row.epoch().filter().equals(filter))
                .toList();
        return rows.get(rows.size() - 1).flux() / rows.get(0).flux() - 1;
    }

    @Test
    void eachFilterHasItsReferenceOnOneGridAndTheVariableIsOneCandidate() throws IOException {
        project("V", 0, 1, 2);
        Project project = project("B", 1, 2, 3);

        SeriesResult result = project.run(night(project));

        assertThat(result.filters()).containsExactly("V", "B");
        assertThat(rise(result, "V")).isCloseTo(0.2, within(0.025));
        assertThat(rise(result, "B")).isCloseTo(1.9 / 1.3 - 1, within(0.035));
        assertThat(result.candidates())
                .filteredOn(source -> source.flags().isEmpty())
                .singleElement()
                .satisfies(source -> {
                    assertThat(Math.hypot(
                                    source.position().x() - X, source.position().y() - Y))
                            .isLessThan(0.2);
                    assertThat(source.inEachFilter()).extracting(Source::filter).containsExactly("V", "B");
                });
        assertThat(result.epochs())
                .extracting(epoch -> epoch.difference().orElseThrow())
                .hasSize(6)
                .doesNotHaveDuplicates();
        assertThat(result.warnings()).noneMatch(text -> text.contains("same time") || text.contains("mix"));
        Image blue = Project.FITS.readImage(ImageLocation.of(project.file("out/references/B.fits")));
        assertThat(blue.get(50, 42)).isGreaterThan(Math.max(blue.get(52, 41), blue.get(49, 43)));
    }

    @Test
    void aSeriesGainsAFilterAndKeepsItWhenItsFramesAreGoneOrItsReferenceIsLost() throws IOException {
        Project project = project("V", 0, 1);
        project.run(night(project));
        project("B", 0, 1);
        project.run(night(project));
        String curves = Files.readString(project.file("out/lightcurves.csv"));
        Map<String, String> differences = Project.contents(project.file("out/differences"));

        Files.delete(project.file("out/references/B.fits"));
        SeriesResult rebuilt = project.run(night(project));
        Files.delete(project.file("night/B/1.fits"));
        SeriesResult archived = project.run(project.stacking("night/V/0.fits", "night/B/1.fits"));

        assertThat(rebuilt.warnings()).anyMatch(text -> text.contains("B.fits was damaged or missing"));
        assertThat(archived.epochs()).hasSize(4).allMatch(epoch -> epoch.status() == Epoch.Status.OK);
        assertThat(Files.readString(project.file("out/lightcurves.csv"))).isEqualTo(curves);
        assertThat(Project.contents(project.file("out/differences"))).isEqualTo(differences);
    }

    @Test
    void droppingAndOverwritingReachEveryFilter() throws IOException {
        Project project = project("VB", 0, 1);
        project.run(night(project));

        SeriesResult dropped = project.run(night(project).dropping(List.of("night/B/1.fits")));
        assertThatThrownBy(() -> project.job("")
                        .run(
                                project.stacking("night/B")
                                        .withReference(ImageLocation.of(project.file("out/references/B.fits"))),
                                Destination.of(true),
                                ALONE))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining("B.fits");
        project.job("").run(project.stacking("night/V"), Destination.of(true), ALONE);

        assertThat(dropped.epochs())
                .extracting(Epoch::file)
                .containsExactlyInAnyOrder("night/V/0.fits", "night/V/1.fits", "night/B/0.fits");
        assertThat(Project.contents(project.file("out")).keySet())
                .noneMatch(name -> name.contains("references") || name.contains("channels") || name.contains("-2."));
    }

    @Test
    void givenReferencesMayHaveGridsOfTheirOwnAndAFilterWithoutOneFails() {
        SeriesFrames frames = SeriesFrames.of(
                        List.of(frame("v", "V", 0), frame("b0", "B", 0), frame("b2", "B", 2), frame("r", "R", 1)))
                .withSource("var", new PixelPosition(X, Y));
        SeriesJob job = SeriesJob.fromJson("{" + Project.SETTINGS + "}");

        SeriesResult result = job.run(
                frames.withReferences(List.of(
                        frame("v", "V", 0).withHeader(Project.header(9).with(Card.of("FILTER", "V", ""))),
                        frame("b", "B", -3))),
                ALONE);

        assertThat(rise(result, "B")).isCloseTo(0.6, within(0.04));
        assertThat(result.epochs())
                .filteredOn(epoch -> epoch.status() == Epoch.Status.FAILED)
                .singleElement()
                .satisfies(epoch ->
                        assertThat(epoch.reason()).contains("its filter is R", "give a reference in each filter"));
        assertThatThrownBy(() ->
                        job.run(frames.withReferences(List.of(frame("one", "V", 0), frame("two", "V", 1))), ALONE))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining("both in the filter V");
    }

    @Test
    void anImageWithThreePlanesGivesThreeFilters() throws IOException {
        Project project = project("V");
        Files.createDirectories(project.file("night"));
        for (int day = 0; day < 2; day++) {
            ByteBuffer file = ByteBuffer.allocate(2880 + 12 * GRID.pixels());
            String header = Stream.of(
                            "SIMPLE  = T",
                            "BITPIX  = -32",
                            "NAXIS   = 3",
                            "NAXIS1  = " + GRID.width(),
                            "NAXIS2  = " + GRID.height(),
                            "NAXIS3  = 3",
                            "BAYERPAT= 'RGGB'",
                            "GAIN    = 2",
                            "MJD-AVG = 6100" + day,
                            "END")
                    .map(card -> card + " ".repeat(80 - card.length()))
                    .collect(Collectors.joining());
            file.put((header + " ".repeat(2880 - header.length())).getBytes(StandardCharsets.US_ASCII));
            FloatBuffer planes = file.asFloatBuffer();
            for (String filter : List.of("B", "V", "R")) {
                planes.put(frame("", filter, day).pixels().toFloatArray());
            }
            Files.write(project.file("night/" + day + ".fits"), file.array());
        }

        SeriesResult result =
                project.run(project.stacking("night").withAnchor(ImageLocation.of(project.file("night/0.fits"))));

        assertThat(rise(result, "TR")).isCloseTo(0.3, within(0.035));
        assertThat(rise(result, "TG")).isCloseTo(0.1, within(0.025));
        assertThat(rise(result, "TB")).isCloseTo(0, within(0.03));
    }

    @Test
    void aBayerMosaicGivesThreeFiltersWithTheWholeFramesPositions() {
        List<Frame> frames = IntStream.range(0, 3)
                .mapToObj(day -> {
                    List<Image> colours = Stream.of("B", "V", "R")
                            .map(filter -> light(filter, day, 5))
                            .toList();
                    // Red, which changes most, is in odd columns and even rows.
                    Image mosaic = Image.floats(
                            GRID, (x, y) -> colours.get((x + 1) % 2 + y % 2).get(x, y));
                    return Frame.of(
                                    "day" + day,
                                    Ccd.of(2, 5).record(mosaic, day).image())
                            .withHeader(Project.header(day)
                                    .with(Card.of("BAYERPAT", "RGGB", ""))
                                    .with(Card.of("XBAYROFF", 1, "")));
                })
                .toList();

        SeriesResult result = SeriesJob.fromJson("{" + Project.SETTINGS + "}")
                .run(
                        SeriesFrames.of(frames).withAnchor(frames.get(0)).withSource("var", new PixelPosition(X, Y)),
                        ALONE);

        assertThat(result.filters()).containsExactly("TG", "TB", "TR");
        assertThat(rise(result, "TR")).isCloseTo(0.6, within(0.08));
        assertThat(rise(result, "TG")).isCloseTo(0.2, within(0.04));
        assertThat(rise(result, "TB")).isCloseTo(0, within(0.06));
        PixelPosition found = result.candidates().get(0).position();
        assertThat(Math.hypot(found.x() - X, found.y() - Y)).isLessThan(0.25);
    }
}
