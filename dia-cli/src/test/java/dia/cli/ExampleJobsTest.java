package dia.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dia.api.Image;
import dia.api.io.Header;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every job in {@code examples/jobs} runs as it stands, beside simulated frames. */
class ExampleJobsTest {
    static Stream<Path> jobs() {
        return Arrays.stream(new File("../examples/jobs").listFiles())
                .map(File::toPath)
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
}
