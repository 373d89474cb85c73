package dia.pipeline.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dia.api.ConfigurationException;
import dia.api.ImageLocation;
import dia.api.io.Card;
import dia.api.io.Frame;
import dia.api.io.Plane;
import dia.core.run.Execution;
import dia.pipeline.mosaic.Camera;
import dia.pipeline.standards.ZeroPoint;
import dia.pipeline.wcs.PixelPosition;
import dia.pipeline.wcs.SkyPosition;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MosaicSeriesTest {
    private static final double X = 233.4;
    private static final double Y = 150.2;
    private static final Camera CAMERA = new Camera(4);

    @TempDir
    Path folder;

    private static Camera on(int day) {
        return CAMERA.with(dia.testkit.sky.Source.star(X, Y, 400_000 + 100_000 * day));
    }

    /** The star is on the first chip, or else on the second. The third sees other sky. */
    private ImageLocation expose(int day, double dither) {
        return on(day).expose(
                        folder.resolve(day + ".fits"),
                        day + 1,
                        Camera.Shot.at("A", dither, 60, 3.2, 1.8),
                        Camera.Shot.at("B", 205 + dither, 60, 3.3, 2.3),
                        Camera.Shot.at("FAR", 0, 0, 3, 2).stating(2, 5000));
    }

    private SeriesResult run(List<ImageLocation> frames, UnaryOperator<SeriesRequest> change) {
        return SeriesJob.fromJson("{" + Project.SETTINGS + "}")
                .run(
                        change.apply(SeriesRequest.of(frames, folder.resolve("out"))
                                .withReference(ImageLocation.of(folder.resolve("template.fits")))
                                .withSources(folder.resolve("list.csv"))),
                        Execution.sequential());
    }

    @Test
    void aSourceKeepsItsIdAndFluxScaleFromChipToChipAndFromRunToRun() throws IOException {
        on(0).template(folder.resolve("template.fits"), 2.7);
        Files.writeString(folder.resolve("list.csv"), "id,x,y\nstar," + (X + 1) + "," + (Y + 1) + "\n");
        List<ImageLocation> frames = List.of(expose(1, 50.3), expose(2, 2.6));

        run(frames.subList(0, 1), SeriesRequest::asMosaic);
        Files.delete(folder.resolve("out/references/A.fits"));
        SeriesResult result = run(frames, SeriesRequest::asMosaic);

        List<LightCurve.Point> rows = result.curve(result.listed().get(0)).points();
        assertThat(rows).extracting(row -> row.epoch().chip()).containsExactly("A", "B");
        assertThat(rows.get(0).differenceFlux()).isCloseTo(50_000, withinPercentage(4));
        assertThat(rows.get(1).differenceFlux()).isCloseTo(100_000, withinPercentage(3));
        assertThat(result.candidates())
                .filteredOn(source ->
                        Math.hypot(source.position().x() - X, source.position().y() - Y) < 3)
                .hasSize(1);
        assertThat(result.epochs())
                .filteredOn(epoch -> epoch.status() == Epoch.Status.FAILED)
                .extracting(Epoch::chip)
                .containsExactly("FAR", "FAR");
        assertThat(result.warnings()).anyMatch(text -> text.contains("A.fits was damaged or missing"));
        assertThat(Files.readAllLines(folder.resolve("out/frames.csv")).get(0)).endsWith(",chip");
        assertThatThrownBy(() -> run(frames, request -> request))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining("begun with --mosaic");
        on(1).template(folder.resolve("template.fits"), 2.8);
        assertThatThrownBy(() -> run(frames, SeriesRequest::asMosaic))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining("is not the same file");
    }

    @Test
    void rawChipsGetTheirOwnMastersAndAReferenceIsBuiltFromThem() throws IOException {
        List<ImageLocation> files = new ArrayList<>();
        for (int day = 0; day < 5; day++) {
            boolean isBias = day > 2;
            List<Frame> chips = new ArrayList<>();
            for (Camera.Shot shot :
                    List.of(Camera.Shot.at("A", 3 * day, 60, 3, 2), Camera.Shot.at("B", 205 + 3 * day, 60, 3, 2))) {
                Frame light = on(day).frame(shot, Camera.CHIP, day + 1);
                Random noise = new Random(day);
                int period = shot.name().equals("A") ? 5 : 7;
                chips.add(Frame.of(
                                shot.name(),
                                light.pixels()
                                        .with((x, y) -> Math.rint(900 * (x % period)
                                                + (isBias
                                                        ? 2.5 * noise.nextGaussian()
                                                        : light.pixels().get(x, y)))))
                        .withHeader(light.header()
                                .with(Card.of("IMAGETYP", isBias ? "BIAS" : "LIGHT", ""))
                                .with(Card.of("MJD-AVG", 61_000.0 + day, ""))));
            }
            files.add(Camera.write(folder.resolve(day + ".fits"), chips));
        }
        SeriesJob job = SeriesJob.fromJson("{" + Project.SETTINGS + "}");

        job.run(
                SeriesRequest.of(List.of(files.get(0), files.get(1), files.get(3), files.get(4)), folder.resolve("out"))
                        .asMosaic(),
                Execution.sequential());
        SeriesResult result = job.run(
                SeriesRequest.of(files.subList(2, 3), folder.resolve("out")).asMosaic(), Execution.sequential());

        List<LightCurve.Point> rows = result.curve(result.candidates().get(0)).points();
        assertThat(result.epochs()).hasSize(6).allMatch(epoch -> epoch.status() == Epoch.Status.OK);
        assertThat(rows).extracting(row -> row.epoch().weightInReference() > 0).containsExactly(true, true, false);
        assertThat(rows.get(2).differenceFlux() - rows.get(0).differenceFlux()).isCloseTo(100_000, withinPercentage(4));
        assertThat(Files.readAllLines(folder.resolve("out/candidates.csv")).get(1))
                .endsWith(",B");
    }

    @Test
    void chipsThatTheCataloguePutsOnAnotherScaleAreNamed() {
        Random random = new Random(1);
        List<ZeroPoint.Standard> stars = IntStream.range(0, 90)
                .mapToObj(k -> new ZeroPoint.Standard(
                        k % 3,
                        new PixelPosition(k, k),
                        new SkyPosition(0, 0),
                        15,
                        0,
                        (k % 3 == 1 ? -0.07 : 0) + 0.01 * random.nextGaussian(),
                        0.01,
                        true))
                .toList();

        assertThat(Standards.ofChips(stars, List.of("A", "B", "C")).orElseThrow())
                .containsPattern("need -0.0[67]. on B;");
    }

    @Test
    void withoutTheFlagTheChipThatOverlapsIsUsed() throws IOException {
        Frame template = on(0).frame(Camera.Shot.at("part", 215, 60, 2.7, 2), Camera.CHIP, 9);
        Project.FITS.write(
                folder.resolve("template.fits"),
                template.header(),
                List.of(new Plane.Values("SCI", template.pixels())));
        Files.writeString(folder.resolve("list.csv"), "id,x,y\nstar," + (X - 214) + "," + (Y - 59) + "\n");
        ImageLocation frame = on(1).expose(
                        folder.resolve("1.fits"),
                        2,
                        Camera.Shot.at("A", -15, 60, 3.2, 2),
                        Camera.Shot.at("B", 210, 60, 3.3, 2));

        SeriesResult result = run(List.of(frame), request -> request);

        assertThat(result.curve(result.listed().get(0)).points().get(0).differenceFlux())
                .isCloseTo(50_000, withinPercentage(4));
        assertThat(result.warnings()).anyMatch(text -> text.contains("1.fits") && text.contains("B"));
    }
}
