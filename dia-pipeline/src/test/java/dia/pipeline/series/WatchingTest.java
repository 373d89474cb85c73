package dia.pipeline.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dia.api.ImageLocation;
import dia.api.plugin.Options;
import dia.core.run.Execution;
import dia.pipeline.configuration.Keys;
import dia.pipeline.frames.SharedInputs;
import dia.pipeline.output.Destination;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WatchingTest {
    private static final Execution ALONE = Execution.sequential();

    @TempDir
    Path folder;

    private final List<String> reasons = new ArrayList<>();

    @Test
    void aFileArrivesOnceItIsWholeAndAtRest() throws IOException {
        Project project = Project.in(folder);
        Files.createDirectory(project.file("night"));
        Arrivals arrivals = new Arrivals(
                project.request("night"),
                SharedInputs.of(Keys.fromJson("{}")).frames().stored(),
                reasons::add);
        assertThat(arrivals.look(ALONE)).isEmpty();
        Path file = project.observe("night/a.fits", 1);
        byte[] whole = Files.readAllBytes(file);
        Files.write(file, Arrays.copyOf(whole, whole.length / 2));

        assertThat(Stream.generate(() -> arrivals.look(ALONE)).limit(3)).allMatch(List::isEmpty);
        Files.write(file, whole);

        assertThat(arrivals.look(ALONE)).isEmpty();
        assertThat(arrivals.look(ALONE)).containsExactly(ImageLocation.of(file));
        assertThat(arrivals.look(ALONE)).isEmpty();
        project.listAnother();
        assertThat(arrivals.look(ALONE)).containsExactly(ImageLocation.of(file));
        assertThat(reasons)
                .satisfiesExactly(
                        first -> assertThat(first).contains("no frame yet"),
                        second -> assertThat(second).contains("truncated"));
    }

    @Test
    void overwritesOnceAndThenGoesOnUntilItIsCancelled() throws IOException {
        Project project = Project.in(folder);
        Path first = project.observe("night/a.fits", 1);
        List<Set<Integer>> days = new ArrayList<>();
        Consumer<SeriesResult> archiveAndObserve = result -> {
            days.add(Project.curve(result).keySet());
            try {
                Files.deleteIfExists(first);
                project.observe("night/b.fits", 2);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        };

        assertThatThrownBy(() -> project.job("")
                        .watch(
                                project.request("night"),
                                Destination.of(true),
                                archiveAndObserve,
                                reasons::add,
                                ALONE.cancelledWhen(() -> days.size() == 2 || !reasons.isEmpty())))
                .isInstanceOf(CancellationException.class);

        assertThat(days).containsExactly(Set.of(1), Set.of(1, 2));
    }

    @ParameterizedTest
    @CsvSource({
        "5, 5, 3.0, sharper",
        "5, 4, 3.0, ''",
        "5, 50, 3.5, ''",
        "2, 6, 4.5, half the noise",
        "2, 5, 4.5, ''",
        "2, 50, 5.0, ''"
    })
    void laterFramesWouldMakeABetterReference(int members, int count, double fwhm, String words) {
        Optional<String> gain = StackWarnings.improvement(
                4, members, DoubleStream.generate(() -> fwhm).limit(count).toArray(), Options.none());

        assertThat(gain.isEmpty()).isEqualTo(words.isEmpty());
        assertThat(gain.orElse("")).contains(words);
    }
}
