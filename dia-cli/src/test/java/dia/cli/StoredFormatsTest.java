package dia.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * What users stored with format version 1 still opens. {@code format-1.zip} holds three simulated frames, a
 * configuration, two solutions with their differences, and a series folder from another machine's path. It must never
 * be made again: a later format gets an archive of its own beside it.
 */
class StoredFormatsTest {
    @TempDir
    Path folder;

    private Night stored;

    @BeforeEach
    void unpack() throws IOException {
        try (ZipInputStream zip = new ZipInputStream(getClass().getResourceAsStream("format-1.zip"))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                if (!entry.isDirectory()) {
                    Path file = folder.resolve(entry.getName());
                    Files.createDirectories(file.getParent());
                    Files.copy(zip, file);
                }
            }
        }
        stored = new Night(folder);
    }

    private Run subtract(int reference, int target, String flag, String file) {
        return Run.dia(
                "subtract", frame(reference), frame(target), "-o", stored.file("again.fits"), flag, stored.file(file));
    }

    private Path frame(int number) {
        return stored.file("frames/" + number + ".fits");
    }

    private Run series() {
        return Run.dia(
                "series",
                List.of(frame(0), frame(1), frame(2)),
                List.of("-o", stored.file("series"), "--sources", stored.file("sources.csv")));
    }

    /** The frames' noise is about 20. */
    @ParameterizedTest
    @CsvSource({
        "0, 1, --config, configuration.json, plain.fits, 0.5",
        "0, 1, --config, plain.json, plain.fits, 0.5",
        "0, 1, --solution, plain.json, plain.fits, 0.01",
        "2, 0, --config, auto.json, auto.fits, 5",
        "2, 0, --solution, auto.json, auto.fits, 0.01"
    })
    void aConfigurationOrASolutionGivesTheStoredDifference(
            int reference, int target, String flag, String file, String difference, double tolerance) {
        subtract(reference, target, flag, file).succeeded();

        double[] then = stored.image(difference).toDoubleArray();
        double[] now = stored.image("again.fits").toDoubleArray();
        assertThat(IntStream.range(0, then.length)
                        .filter(i -> Double.isFinite(then[i]))
                        .mapToObj(i -> Math.abs(now[i] - then[i])))
                .hasSizeGreaterThan(then.length / 2)
                .allMatch(change -> change <= tolerance);
    }

    @Test
    void aSeriesGoesOnWithoutSubtractingAgain() throws IOException {
        byte[] difference = Files.readAllBytes(stored.file("series/differences/1.fits"));
        Object identity = Files.getLastModifiedTime(stored.file("series/differences/1.fits"));
        List<Double> then = fluxes();
        Files.delete(stored.file("series/lightcurves.csv"));

        series().succeeded();

        assertThat(stored.file("series/differences/1.fits")).hasBinaryContent(difference);
        assertThat(Files.getLastModifiedTime(stored.file("series/differences/1.fits")))
                .isEqualTo(identity);
        assertThat(fluxes())
                .hasSize(3)
                .zipSatisfy(then, (now, before) -> assertThat(now).isCloseTo(before, within(100.0)));
    }

    /** Such a folder has no sums of its own. */
    @ParameterizedTest
    @CsvSource({"differences/1.fits, 20000, 20400", "dia-state/1.findings, 12288, 16384", "dia-state/1.fluxes, 8, 512"})
    void damageToASeriesIsFoundAndMended(String file, int from, int to) throws IOException {
        List<Double> then = fluxes();
        byte[] bytes = Files.readAllBytes(stored.file("series/" + file));
        Arrays.fill(bytes, from, to, (byte) 0);
        Files.write(stored.file("series/" + file), bytes);

        Run run = series().succeeded();

        assertThat(run.err().contains("1.fits was subtracted again")).isEqualTo(!file.endsWith("fluxes"));
        assertThat(fluxes()).zipSatisfy(then, (now, before) -> assertThat(now).isCloseTo(before, within(100.0)));
    }

    @Test
    void aSeriesKeepsAnEpochWhoseFrameIsGoneAndWhoseSolutionWasEdited() throws IOException {
        Files.writeString(stored.file("series/differences/1.json"), stored.text("series/differences/1.json") + "\n");
        Files.delete(frame(1));

        Run.dia("series", frame(2), "-o", stored.file("series"), "--sources", stored.file("sources.csv"))
                .succeeded();

        assertThat(fluxes()).hasSize(3);
        assertThat(stored.text("series/lightcurves.csv")).doesNotContain("unverified");
    }

    private List<Double> fluxes() throws IOException {
        return stored.text("series/lightcurves.csv")
                .lines()
                .filter(line -> line.startsWith("variable,"))
                .map(line -> Double.valueOf(line.split(",", -1)[3]))
                .toList();
    }

    @Test
    void aNewerFormatIsRefusedByName() throws IOException {
        for (String name : List.of("auto.json", "series/series.json")) {
            Files.writeString(
                    stored.file(name), stored.text(name).replace("\"formatVersion\": 1", "\"formatVersion\": 2"));
        }

        subtract(2, 0, "--config", "auto.json").wasRefused(2, "auto.json", "formatVersion is", "newer release");
        subtract(2, 0, "--solution", "auto.json").wasRefused(2, "auto.json", "formatVersion is", "newer release");
        series().wasRefused(2, "series.json", "formatVersion is", "newer release");
    }
}
