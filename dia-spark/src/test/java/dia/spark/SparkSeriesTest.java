package dia.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dia.api.ConfigurationException;
import dia.api.Grid;
import dia.api.Image;
import dia.api.Mask;
import dia.api.io.Card;
import dia.api.io.Frame;
import dia.api.io.Header;
import dia.core.run.Execution;
import dia.pipeline.configuration.Keys;
import dia.pipeline.frames.SharedInputs;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What can be shown without starting Spark. */
class SparkSeriesTest {
    private static final Grid GRID = new Grid(3, 2);

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {}                                                 | --overwrite | 2 | must hold a "series" job
            {}                                                 | --plugins   | 2 | spark-submit's --jars
            {"series": {"frames": ["*.fit"], "output": "out"}} | --overwrite | 2 | matches no file
            {"series": {"frames": ["a.fit"], "output": "out"}} | --overwrite | 1 | a.fit
            """)
    void aJobThatCannotRunIsRefusedAsItIsLocally(String job, String flag, int status, String words) throws IOException {
        Path file = Files.writeString(folder.resolve("job.json"), job);
        ByteArrayOutputStream said = new ByteArrayOutputStream();
        PrintStream stream = new PrintStream(said, true, StandardCharsets.UTF_8);

        assertThat(SparkSeries.run(List.of(file.toString(), flag), stream, stream))
                .isEqualTo(status);
        assertThat(said.toString(StandardCharsets.UTF_8)).startsWith("error: ").contains(words);
    }

    @Test
    void anExecutorWithoutTheSharedFolderBlamesNoFrame() {

        PackedInputs packed =
                new PackedInputs(SharedInputs.of(Keys.fromJson("{}")).withGrid(GRID), folder.resolve("unmounted"));

        assertThatExceptionOfType(ConfigurationException.class)
                .isThrownBy(() -> packed.unpacked(Execution.sequential()))
                .withMessageContainingAll("unmounted", "same paths on every machine");
    }

    @Test
    void packingLosesNothingOfAFrame() {
        Frame frame = Frame.of("deep", Image.doubles(GRID, (x, y) -> 1 + 1e-12 * x))
                .withVariance(Image.floats(GRID, (x, y) -> y))
                .withMask(Mask.wrap(GRID, new short[] {0, 1, 2, 64, 0, 0}))
                .withHeader(Header.of(List.of(Card.of("GAIN", 2.5, "e/ADU"), Card.history("stacked"))))
                .withNote("one of two images");

        assertThat(PackedFrame.of(frame).unpacked()).usingRecursiveComparison().isEqualTo(frame);
    }
}
