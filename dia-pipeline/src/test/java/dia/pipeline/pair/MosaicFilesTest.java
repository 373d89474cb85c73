package dia.pipeline.pair;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dia.api.ConfigurationException;
import dia.api.DataException;
import dia.api.Grid;
import dia.api.Image;
import dia.api.ImageLocation;
import dia.api.io.Card;
import dia.api.io.Frame;
import dia.api.io.ImageEntry;
import dia.api.io.Plane;
import dia.api.io.Window;
import dia.core.run.Execution;
import dia.core.wiring.Configuration;
import dia.core.wiring.ConfigurationReader;
import dia.core.wiring.Plugins;
import dia.io.fits.FitsFormat;
import dia.pipeline.configuration.Keys;
import dia.pipeline.mosaic.Camera;
import dia.pipeline.mosaic.Camera.Shot;
import dia.pipeline.output.Destination;
import dia.pipeline.wcs.SkyPosition;
import dia.pipeline.wcs.Wcs;
import dia.testkit.sky.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Mosaics, large templates and listed sources, from files to files. */
class MosaicFilesTest {
    private static final Execution HERE = Execution.sequential();
    private static final Shot WEST = Shot.at("W", 20.3, 40.6, 4, 2);
    private static final Shot EAST = Shot.at("E", 300.7, 50.2, 4, 2.5);
    private static final Shot FAR = Shot.at("FAR", 300.7, 50.2, 4, 2).stating(2, 9000);
    private static final double ELECTRONS = 80_000;
    /** The model is given, which keeps these quick. */
    private static final String QUICK = """
            {"basis": {"type": "delta", "radius": 5}, "degrees": {"scale": 0, "shape": 0, "background": 0}}""";

    @TempDir
    Path folder;

    private final Camera before = new Camera(1);
    private final Camera after = before.with(Source.star(400.2, 150.4, ELECTRONS));
    private final FitsFormat fits = new FitsFormat();

    private PairFiles files(Configuration configuration) {
        return PairFiles.of(PairJob.of(configuration), Destination.of(true));
    }

    private PairFiles files() {
        return files(Keys.fromJson(QUICK));
    }

    private List<Map<String, String>> table(String name) throws IOException {
        List<String[]> lines = Files.readAllLines(folder.resolve(name)).stream()
                .map(line -> line.split(",", -1))
                .toList();
        return lines.stream()
                .skip(1)
                .map(cells -> IntStream.range(0, cells.length)
                        .boxed()
                        .collect(Collectors.toMap(k -> lines.get(0)[k], k -> cells[k])))
                .toList();
    }

    private static double number(Map<String, String> row, String column) {
        return Double.parseDouble(row.get(column));
    }

    private Path list() throws IOException {
        Wcs wcs = Wcs.of(Camera.world(0, 0)).orElseThrow();
        SkyPosition nova = wcs.toSky(400.2, 150.4).orElseThrow();
        return Files.writeString(
                folder.resolve("list.csv"), "id,ra,dec\nelsewhere,10,10\nnova," + nova.ra() + "," + nova.dec() + "\n");
    }

    @Test
    void aChipThatFailsSpoilsNoOther() throws IOException {
        ImageLocation reference =
                before.expose(folder.resolve("r.fits"), 1, Shot.at("E", 300, 45, 3, 2.4), Shot.at("W", 15, 45, 3, 1.9));
        Frame blank = Frame.of("DEAD", Image.floats(Camera.CHIP, (x, y) -> 7)).withHeader(Camera.world(20, 40));
        ImageLocation target = Camera.write(
                folder.resolve("t.fits"),
                List.of(
                        after.frame(FAR, Camera.CHIP, 2),
                        after.frame(WEST, Camera.CHIP, 2),
                        blank,
                        after.frame(EAST, Camera.CHIP, 2)));
        Path output = folder.resolve("d.fits");
        ExecutorService pool = Executors.newFixedThreadPool(2);
        MosaicResult result = files().withCandidates(folder.resolve("c.csv"))
                .withSources(list())
                .withReport(folder.resolve("r.html"))
                .subtractMosaic(reference, target, output, Execution.on(pool, 3));
        pool.shutdown();

        assertThat(result.chips().get(0).failure().orElseThrow()).contains("t.fits[FAR] does not overlap");
        assertThat(result.chips().get(2).failure().orElseThrow()).contains("t.fits[DEAD] is featureless");
        assertThat(result.chips().get(1).photometricScale()).isCloseTo(1.9 / 2, within(0.01));
        assertThat(fits.images(output)).extracting(ImageEntry::name).containsExactly("W", "E");
        assertThat(fits.outline(ImageLocation.of(output, "VARIANCE,4")).header().text("CHIP"))
                .hasValue("E");
        Map<String, String> found = table("c.csv").get(0);
        assertThat(found).containsEntry("id", "c1").containsEntry("chip", "E");
        assertThat(number(found, "x")).isCloseTo(400.2 - 300.7 + 1, within(0.2));
        assertThat(number(found, "diff_flux")).isCloseTo(ELECTRONS / 2.5, withinPercentage(3));
        List<Map<String, String>> listed = table("d.csv");
        assertThat(listed)
                .extracting(row -> row.get("id") + "/" + row.get("chip"))
                .containsExactly("elsewhere/", "nova/E");
        assertThat(number(listed.get(1), "diff_flux")).isCloseTo(ELECTRONS / 2.4, withinPercentage(3));
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("elsewhere lies on no chip"));
        assertThat(Files.readString(folder.resolve("r.html"))).contains("Focal plane", "Chip DEAD failed", "id=\"c1\"");
        assertThat(folder.toFile().list()).noneMatch(name -> name.endsWith(".partial"));

        Configuration recorded = Keys.read(
                ConfigurationReader.of(Keys.vocabulary(Plugins.installed())).file(folder.resolve("d.json")));
        files(recorded).subtractMosaic(reference, target, folder.resolve("again.fits"), HERE);
        assertThat(folder.resolve("again.fits")).hasSameBinaryContentAs(output);
    }

    @Test
    void withNoUsableChipNothingIsWritten() {
        ImageLocation reference = before.template(folder.resolve("r.fits"), 3);
        ImageLocation target = after.expose(folder.resolve("t.fits"), 2, FAR);
        assertThatThrownBy(() -> files().subtractMosaic(reference, target, folder.resolve("d.fits"), HERE))
                .isInstanceOf(DataException.class)
                .hasMessageContainingAll("none of the 1 chips", "arcminutes apart");
        assertThat(folder.toFile().list()).containsOnly("r.fits", "t.fits");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"{\"align\": {\"dx\": [3]}}", "{\"noise\": {\"flat\": \"flat.fits\"}}", "{\"preset\": \"plain\"}"
            })
    void settingsOfOnePairAreRefused(String json) {
        ImageLocation any = ImageLocation.of(folder.resolve("absent.fits"));
        assertThatThrownBy(() -> files(Keys.fromJson(json)).subtractMosaic(any, any, folder.resolve("d.fits"), HERE))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining("mosaic");
    }

    @Test
    void withoutTheFlagTheChipsThatOverlapAreUsed() {
        ImageLocation reference =
                before.expose(folder.resolve("r.fits"), 1, Shot.at("A", 15, 45, 3, 2), Shot.at("B", 300, 45, 3, 2));
        ImageLocation target = after.expose(folder.resolve("t.fits"), 2, FAR, EAST);
        PairResult result = files().subtract(reference, target, folder.resolve("d.fits"), HERE);
        assertThat(result.warnings())
                .anyMatch(warning -> warning.contains("chip E was used"))
                .anyMatch(warning -> warning.contains("chip B was used"));
        assertThat(result.photometricScale()).isCloseTo(0.8, within(0.01));
    }

    @Test
    void onlyPartOfALargeTemplateIsReadEvenIfTheHeaderIsFarOutAndTheRecordRepeatsThat() throws IOException {
        Frame field = before.frame(Shot.at("all", 0, 0, 3, 2), Camera.FIELD, 1);
        Window whole = new Window(-300, -600, new Grid(1200, 1400));
        Path template = folder.resolve("r.fits");
        fits.write(
                template,
                whole.describe(field.header()).with(Card.of("MAGZP", 30.0, "")),
                List.of(new Plane.Values("", field.pixels().crop(-300, -600, whole.size()))));
        ImageLocation target = after.expose(folder.resolve("t.fits"), 2, EAST.stating(2.5, -130));
        Configuration fromHeader = Keys.read(ConfigurationReader.of(Keys.vocabulary(Plugins.installed()))
                .text(QUICK, "quick", folder)
                .set("photometry.zeroPoint=header", folder));
        PairResult result = files(fromHeader)
                .withSources(list())
                .subtract(ImageLocation.of(template), target, folder.resolve("d.fits"), HERE);

        assertThat(result.matched().orElseThrow().reference().grid().width()).isBetween(419, 422);
        assertThat(result.image().get(205, 100)).isFinite();
        Map<String, String> nova = table("d.csv").get(1);
        assertThat(number(nova, "x")).isCloseTo(400.2 - 300.7 + 1, within(0.05));
        assertThat(number(nova, "diff_mag")).isCloseTo(30 - 2.5 * Math.log10(ELECTRONS / 2), within(0.03));
        assertThat(fits.outline(ImageLocation.of(folder.resolve("d.fits")))
                        .header()
                        .number("DIAZP")
                        .orElseThrow())
                .isCloseTo(30 + 2.5 * Math.log10(0.8), within(0.01));

        PairResult again = files(result.configuration())
                .subtract(ImageLocation.of(template), target, folder.resolve("e.fits"), HERE);
        assertArrayEquals(result.image().toFloatArray(), again.image().toFloatArray());
    }

    @Test
    void aCatalogueGivesAPairItsWcsAndZeroPoint() throws IOException {
        Wcs wcs = Wcs.of(Camera.world(0, 0)).orElseThrow();
        StringBuilder stars = new StringBuilder("ra,dec,mag\n");
        for (Source star : before.stars()) {
            SkyPosition at = wcs.toSky(star.x(), star.y()).orElseThrow();
            stars.append(at.ra())
                    .append(',')
                    .append(at.dec())
                    .append(',')
                    .append(28 - 2.5 * Math.log10(star.flux(0)))
                    .append('\n');
        }
        Frame reference = before.frame(Shot.at("R", 295, 45, 3, 2), Camera.CHIP, 1);
        Frame target = after.frame(EAST, Camera.CHIP, 2);
        files().withCatalog(Files.writeString(folder.resolve("stars.csv"), stars))
                .withSources(list())
                .withCandidates(folder.resolve("c.csv"))
                .subtract(
                        Camera.write(
                                folder.resolve("r.fits"),
                                List.of(reference.withHeader(reference.header().without(Wcs::describes)))),
                        Camera.write(
                                folder.resolve("t.fits"),
                                List.of(target.withHeader(target.header().without(Wcs::describes)))),
                        folder.resolve("d.fits"),
                        HERE);

        SkyPosition truth = wcs.toSky(400.2, 150.4).orElseThrow();
        Map<String, String> found = table("c.csv").get(0);
        assertThat(new SkyPosition(number(found, "ra"), number(found, "dec")).arcsecondsTo(truth))
                .isLessThan(0.15);
        Wcs written = Wcs.of(
                        fits.outline(ImageLocation.of(folder.resolve("d.fits"))).header())
                .orElseThrow();
        assertThat(written.toSky(400.2 - 300.7, 150.4 - 50.2).orElseThrow().arcsecondsTo(truth))
                .isLessThan(0.1);
        assertThat(number(table("d.csv").get(1), "diff_mag")).isCloseTo(28 - 2.5 * Math.log10(ELECTRONS), within(0.04));
        assertThat(Files.readString(folder.resolve("d.json")))
                .contains("\"origin\": \"catalog\"", "\"outcome\": \"solved\"");
    }
}
