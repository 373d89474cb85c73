package dia.pipeline.pair;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dia.api.ConfigurationException;
import dia.api.Grid;
import dia.api.Image;
import dia.api.ImageLocation;
import dia.api.io.Header;
import dia.core.model.Spline;
import dia.core.model.SplineKernel;
import dia.core.run.Execution;
import dia.core.wiring.ConfigurationReader;
import dia.pipeline.configuration.Convolved;
import dia.pipeline.configuration.ExtraPlane;
import dia.pipeline.configuration.Keys;
import dia.pipeline.match.Grade;
import dia.pipeline.output.Destination;
import dia.testkit.sky.Ccd;
import dia.testkit.sky.Exposure;
import dia.testkit.sky.Psf;
import dia.testkit.sky.Sky;
import dia.testkit.sky.Surface;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WideFieldTest {
    private static final Grid GRID = new Grid(420, 400);
    private static final Sky SKY = Sky.of(GRID, 4).withStars(500, 8e3, 1.5e5);
    private static final Surface CLOUD = (eta, xi) -> 0.75 + 0.1 * Math.sin(11 * eta + 1) * Math.cos(10 * xi);
    private static final Surface SEEING = (eta, xi) -> 1 + 0.12 * Math.sin(10 * eta) * Math.cos(11 * xi + 2);
    private static final Exposure CLEAR = Exposure.of(Psf.moffat(2.6, 4.5), 900);
    private static final Exposure WAVY =
            Exposure.of(Psf.moffat(3.5, 4.5).varying(SEEING), 1400).withTransparency(CLOUD);
    private static final Ccd CCD = Ccd.of(2, 6);
    private static final String KNOTS =
            "variation={\"type\": \"spline\", \"scale\": {\"spacing\": 40}, \"shape\": {\"spacing\": 96}}";

    @TempDir
    Path folder;

    private ImageLocation saved(String name, Exposure exposure, long seed) throws IOException {
        return ImageLocation.of(PlainPair.save(
                folder.resolve(name),
                Header.empty(),
                SKY.observe(exposure, CCD, seed).image()));
    }

    private PairResult run(ConfigurationReader settings, ImageLocation reference, ImageLocation target, String output) {
        return PairFiles.of(PairJob.of(Keys.read(settings)), Destination.of(true))
                .subtract(reference, target, folder.resolve(output), Execution.sequential());
    }

    /** The root of the mean square of a plane's relative error, away from the rim. */
    private static double error(Image plane, Surface truth) {
        double sum = 0;
        for (int i = 0; i < 18 * 18; i++) {
            int x = 30 + 20 * (i % 18);
            int y = 30 + 20 * (i / 18);
            sum += Math.pow(plane.get(x, y) / truth.at(GRID.eta(x), GRID.xi(y)) - 1, 2);
        }
        return Math.sqrt(sum) / 18;
    }

    @Test
    void wavesOfSeeingAndCloudGetSplinesWhichAreRecordedAndApplyAgain() throws IOException {
        ImageLocation reference = saved("r.fits", CLEAR, 1);
        ImageLocation target = saved("t.fits", WAVY, 2);

        PairResult result = run(PlainPair.reader(), reference, target, "d.fits");

        assertThat(result.solution().scaleField()).isInstanceOf(Spline.class);

        assertThat(result.matched().orElseThrow().knotSpacing().orElseThrow()).isBetween(35.0, 140.0);
        assertThat(result.grade()).contains(Grade.GOOD);
        assertThat(result.matched().orElseThrow().modelError()).isLessThan(0.01);
        assertThat(error(result.plane(ExtraPlane.SCALE), CLOUD)).isLessThan(0.012);
        assertThat(Files.readString(folder.resolve("d.json"))).contains("\"formatVersion\": 2");

        run(PlainPair.reader().file(folder.resolve("d.json")), reference, target, "again.fits");
        assertThat(Files.mismatch(folder.resolve("d.fits"), folder.resolve("again.fits")))
                .isEqualTo(-1);

        PairResult applied = run(PlainPair.reader().set("solution=d.json", folder), reference, target, "applied.fits");
        assertThat(applied.image().toFloatArray()).isEqualTo(result.image().toFloatArray());
        assertThat(applied.solution().photometricScaleError())
                .isEqualTo(result.solution().photometricScaleError());
    }

    @Test
    void aSharperTargetUnderCloudAndAWavySkyKeepsItsUnits() {
        Surface sky = (eta, xi) -> 1400 + 60 * Math.sin(9 * eta) * Math.sin(9 * xi);
        PairResult result = new AutoPair(
                        SKY,
                        Exposure.of(Psf.moffat(3.6, 4.5), 900),
                        CLEAR.withTransparency(CLOUD).withSky(sky),
                        CCD)
                .subtract("{}");

        assertThat(result.configuration().values().get(Keys.CONVOLVE)).isEqualTo(Convolved.TARGET);
        assertThat(result.solution().backgroundField()).isInstanceOf(Spline.class);
        assertThat(error(result.plane(ExtraPlane.SCALE), CLOUD)).isLessThan(0.012);
        assertThat(AutoPair.scatter(result)).isCloseTo(1, within(0.04));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{\"variation\": {\"type\": \"polynomial\"}}",
                "{\"degrees\": {\"scale\": 1, \"shape\": 1}}",
                "{\"outputs\": {\"covariance\": true}}"
            })
    void whatAsksForPolynomialsGetsThem(String json) {
        assertThat(new AutoPair(SKY, CLEAR, CLEAR.withTransparency(CLOUD), CCD)
                        .subtract(json)
                        .solution()
                        .isPolynomial())
                .isTrue();
    }

    @Test
    void anEvenFieldKeepsItsPolynomialsUnlessSplinesAreAskedFor() {
        AutoPair pair = AutoPair.of(2.9, 3.8);
        PairResult asked = pair.subtract("{\"variation\": {\"type\": \"spline\"}}");

        assertThat(pair.subtract("{}").configuration().toJson()).doesNotContain("variation");
        assertThat(asked.solution().scaleField()).isInstanceOf(Spline.class);
        assertThat(asked.photometricScale()).isCloseTo(AutoPair.SCALE, within(0.012));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "degree": 3       | "degree": 2        | a row of this spline has
            "knots": [0]      | "knots": [0.7]     | knots rise
            "components"      | "parts"            | "components" is missing
            "type": "spline"  | "type": "wavelet"  | is needed here
            """)
    void aDamagedSplineIsRefused(String sound, String damaged, String message) throws IOException {
        ImageLocation reference = ImageLocation.of(
                PlainPair.save(folder.resolve("r.fits"), Header.empty(), PlainPair.REFERENCE.pixels()));
        ImageLocation target = ImageLocation.of(
                PlainPair.save(folder.resolve("t.fits"), PlainPair.TARGET.header(), PlainPair.TARGET.pixels()));
        PairFiles.of(PlainPair.job(KNOTS, "basis.radius=1"), Destination.of(true))
                .subtract(reference, target, folder.resolve("d.fits"), Execution.sequential());
        Path file = folder.resolve("d.json");
        assertThat(PairFiles.readSolution(file).kernelField()).isInstanceOf(SplineKernel.class);

        Files.writeString(file, Files.readString(file).replace(sound, damaged));

        assertThatThrownBy(() -> PairFiles.readSolution(file))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContainingAll("d.json", message);
    }
}
