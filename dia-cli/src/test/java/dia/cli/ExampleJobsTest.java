package dia.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dia.api.Image;
import dia.api.io.Header;
import dia.testkit.sky.Ccd;
import dia.testkit.sky.Exposure;
import dia.testkit.sky.Psf;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every job in {@code examples/jobs} runs as it stands, beside simulated frames. */
class ExampleJobsTest {
    private static final String SERIES = "light-curves.json";

    static Stream<Path> jobs() {
        return Arrays.stream(new File("../examples/jobs").listFiles())
                .map(File::toPath)
                .filter(job -> !job.endsWith(SERIES))
                .sorted();
    }

    @ParameterizedTest
    @MethodSource("jobs")
    void theJobRecoversTheScale(Path job, @TempDir Path folder) throws IOException {
        Night night = Night.in(folder);
        night.save("calibration/flat.fits", Header.empty(), Image.floats(Night.GRID, (x, y) -> 1));
        night.save("calibration/reference-variance.fits", Header.empty(), Night.REFERENCE.variance());
        night.save("calibration/bad-pixels.fits", Header.empty(), Image.floats(Night.GRID, (x, y) -> x == 20 ? 1 : 0));

        Run.dia("run", Files.copy(job, night.file("job.json"))).succeeded();

        assertThat(Run.number(night.text("out/difference.json"), "photometricScale"))
                .isCloseTo(Night.SCALE, within(0.015));
    }

    @Test
    void theSeriesMeasuresItsListAndRecordsOnlyWhatWasGiven(@TempDir Path folder) throws IOException {
        Night night = new Night(folder);
        for (int k = 0; k < 3; k++) {
            Exposure exposure = Exposure.of(Psf.gaussian(2.8 + 0.2 * k), 500).shifted(k, 0);
            night.save(
                    "night/" + k + ".fits",
                    Night.detector(),
                    Night.SKY.observe(exposure, Ccd.of(2, 5), k).image());
        }
        Files.writeString(night.file("sources.csv"), "id,x,y\nmine,70,60\n");
        Path job = Files.copy(Path.of("../examples/jobs", SERIES), night.file("job.json"));

        Run.dia("run", job).succeeded();

        assertThat(night.text("out/lightcurves.csv").lines().filter(row -> row.startsWith("mine,")))
                .hasSize(3);
        assertThat(night.text("out/series.json"))
                .as("what is measured must not read as given")
                .doesNotContain("degrees");
        Run.dia("run", job, "--set", "degrees.shape=2").wasRefused(Exit.BAD_REQUEST, "degrees.shape was not set");
        Run.dia("run", job, "--set", "preset=auto").succeeded();
    }
}
