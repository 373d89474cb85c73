package dia.cli;

import static dia.cli.Run.dia;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dia.api.Image;
import dia.api.io.Card;
import dia.api.io.Header;
import dia.testkit.sky.Ccd;
import dia.testkit.sky.Exposure;
import dia.testkit.sky.Psf;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CalibrateCommandTest {
    private static final double SKY = 800;

    @TempDir
    Path folder;

    private Night night;

    /** The camera has bias columns, and half the response at the right that it has at the left. */
    private void expose(String name, String kind, Image light, int number) throws IOException {
        Random random = new Random(name.hashCode());
        Image raw = light.with((x, y) -> Math.rint(1000
                + 30 * (x % 5)
                + light.get(x, y) * (4 - 2.0 * x / Night.GRID.width()) / 3
                + 2 * random.nextGaussian()));
        night.save(
                name,
                Header.of(List.of(
                        Card.of("IMAGETYP", kind, ""),
                        Card.of("EXPTIME", 30.0, ""),
                        Card.of("GAIN", 2.0, ""),
                        Card.of("MJD-OBS", 61_000 + 0.01 * number, ""))),
                raw);
    }

    private static Image stars(int number) {
        return Night.SKY
                .observe(Exposure.of(Psf.gaussian(2.6 + 0.1 * number), SKY), Ccd.of(2, 0), number)
                .image();
    }

    @BeforeEach
    void observe() throws IOException {
        night = new Night(folder);
        for (int k = 0; k < 3; k++) {
            expose("cal/bias" + k + ".fits", "Bias Frame", stars(k).with((x, y) -> 0), k);
            expose("cal/flat" + k + ".fits", "Flat Field", stars(k).with((x, y) -> 30_000), k);
            expose("lights/m" + k + ".fits", "Light Frame", stars(k), k);
        }
    }

    private void assertIsLight(String file, int number) {
        Image truth = stars(number);
        Image got = night.image(file);
        for (int x : new int[] {3, 81, 154}) {
            assertThat(got.get(x, 70) / truth.get(x, 70)).isCloseTo(1, within(0.025));
        }
    }

    @Test
    void writesTheLightsAndSaysWhichMastersEachGot() {
        Run run = dia("calibrate", night.file("lights"), night.file("cal"), "-o", night.file("out"))
                .succeeded();

        assertThat(night.file("out").toFile().list())
                .containsExactlyInAnyOrder("m0.fits", "m1.fits", "m2.fits", "masters");
        assertThat(run.out()).containsPattern("m1.fits, with bias-\\w+, flat-\\w+");
        assertIsLight("out/m1.fits", 1);
        assertThat(night.image("out/m1.fits[VARIANCE]").get(81, 70))
                .isCloseTo(stars(1).get(81, 70) / 2, within(0.1 * SKY));
    }

    @Test
    void neverWritesOverTheRawFrames() throws IOException {
        byte[] before = Files.readAllBytes(night.file("lights/m0.fits"));

        dia("calibrate", night.file("lights"), night.file("cal"), "-o", night.file("lights"), "--overwrite")
                .wasRefused(Exit.BAD_REQUEST, "m0.fits");

        assertThat(night.file("lights/m0.fits")).hasBinaryContent(before);
    }

    @Test
    void aJobNamesItsCalibrationFrames() throws IOException {
        Files.writeString(night.file("job.json"), """
{"calibrate": {"frames": ["lights"], "output": "out"},
 "calibration": {"bias": ["cal/bias*.fits"], "flats": ["cal/flat*.fits"]}}""");

        dia("run", night.file("job.json")).succeeded();

        assertIsLight("out/m2.fits", 2);
    }

    @Test
    void aSeriesListsOnlyItsLightsAndGoesOnWithItsStoredMasters() throws IOException {
        dia("series", night.file("lights"), night.file("cal"), "-o", night.file("out"))
                .succeeded();
        expose("lights/m3.fits", "Light Frame", stars(3), 3);

        dia("series", night.file("lights"), "-o", night.file("out")).succeeded();

        assertThat(night.text("out/frames.csv").lines().skip(1)).hasSize(4).allMatch(row -> row.contains(",ok,"));
        assertThat(night.text("out/candidates.csv").lines()).hasSize(1);
        assertThat(Files.readString(night.file("out/differences/m3.fits"), StandardCharsets.ISO_8859_1))
                .contains("DIABIAS", "DIAFLAT");
    }

    @Test
    void flatsThatComeAfterTheReferenceAreNoticed() {
        List<Object> before =
                List.of("series", night.file("lights"), night.folder() + "/cal/bias*.fits", "-o", night.file("out"));
        assertThat(dia(before).succeeded().err()).doesNotContain("have had no");

        assertThat(dia(before, night.folder() + "/cal/flat*.fits").succeeded().err())
                .contains("have had no flat")
                .doesNotContain("have had no bias");
    }

    @Test
    void calibrationFramesAloneAreRefused() {
        dia("calibrate", night.file("cal"), "-o", night.file("out")).wasRefused(Exit.BAD_DATA, "name the lights too");
    }
}
