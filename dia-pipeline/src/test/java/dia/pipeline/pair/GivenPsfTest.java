package dia.pipeline.pair;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import dia.api.DataException;
import dia.api.Grid;
import dia.api.Image;
import dia.api.io.Frame;
import dia.api.io.Header;
import dia.api.io.Plane;
import dia.core.wiring.json.Json;
import dia.core.wiring.json.JsonWriter;
import dia.pipeline.configuration.ExtraPlane;
import dia.pipeline.photometry.Scenes;
import dia.testkit.sky.Exposure;
import dia.testkit.sky.Psf;
import dia.testkit.sky.Sky;
import dia.testkit.sky.Source;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GivenPsfTest {
    private static final Sky SKY =
            Sky.of(new Grid(200, 180), 3).withStars(40, 5e3, 1e5).with(Source.appearing(100.3, 90.6, 5e4, 1));
    private static final Frame REFERENCE = Scenes.frame(SKY, Exposure.of(Psf.moffat(3, 4), 300), 1);
    private static final Frame TARGET =
            Scenes.frame(SKY, Exposure.of(Psf.moffat(3.6, 4), 300).at(1), 2);

    @TempDir
    Path folder;

    private PairResult with(Image psf, int sampling) {
        Path file = folder.resolve("psf.fits");
        try {
            PairJob.fromJson("{}").format().write(file, Header.empty(), List.of(new Plane.Values("PSF", psf)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return run("{\"photometry\": {\"psf\": " + JsonWriter.line(Json.of(file.toString())) + ", \"psfSampling\": "
                + sampling + "}}");
    }

    private static PairResult run(String json) {
        return PairJob.fromJson(json).subtract(REFERENCE, TARGET, Scenes.HERE).searched(Scenes.HERE);
    }

    private static double flux(PairResult result) {
        return result.candidates().orElseThrow().get(0).flux();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void aWrittenPsfGivesTheSameFluxesBack(int sampling) {
        PairResult measured = run("{\"photometry\": {\"psfDegree\": 0, \"psfSampling\": " + sampling + "}}");
        Image psf = measured.plane(ExtraPlane.PSF);

        // Cut on two sides, it is no longer centred.
        PairResult given = with(psf.crop(1, 1, new Grid(psf.width() - 1, psf.height() - 1)), sampling);

        assertThat(Arrays.stream(psf.toDoubleArray()).sum()).isCloseTo(1, within(1e-5));
        assertThat(flux(given) / flux(measured)).isCloseTo(1, within(0.005));
        assertThat(given.warnings()).noneMatch(warning -> warning.contains("PSF"));
    }

    @Test
    void aPsfOfTheWrongWidthIsUsedWithAWarning() {
        PairResult result = with(
                Image.doubles(new Grid(31, 31), (x, y) -> Math.exp(-Math.pow(Math.hypot(x - 15, y - 15) / 2.2, 2) / 2)),
                1);

        assertThat(flux(result)).isGreaterThan(1.05 * 5e4);
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("the given PSF has a FWHM of 5."));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1, Double.NaN})
    void anImageWithoutAStarIsRefused(double level) {
        assertThatExceptionOfType(DataException.class)
                .isThrownBy(() -> with(Image.doubles(new Grid(21, 21), (x, y) -> level), 1))
                .withMessageContainingAll("photometry.psf", "psf.fits", "is not a PSF");
    }
}
