package dia.pipeline.pair;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import dia.api.ConfigurationException;
import dia.api.DataException;
import dia.api.Grid;
import dia.api.Image;
import dia.api.io.Frame;
import dia.pipeline.inspect.Inspection;
import dia.pipeline.inspect.PsfImage;
import dia.pipeline.photometry.Scenes;
import dia.testkit.sky.Exposure;
import dia.testkit.sky.Psf;
import dia.testkit.sky.Sky;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FakeTrialTest {
    private static final Sky SKY =
            Sky.of(new Grid(260, 240), 3).withStars(40, 5e3, 1e5).withGalaxies(20, 2e4, 1e5);
    private static final Frame REFERENCE = Scenes.frame(SKY, Exposure.of(Psf.moffat(3, 4), 300), 1);
    private static final Frame TARGET =
            Scenes.frame(SKY, Exposure.of(Psf.moffat(3.6, 4), 600).shifted(4.3, -2.2), 2);

    @TempDir
    Path folder;

    @Test
    void fakesAreRecoveredAndLeaveTheRealResultAlone() throws IOException {
        PairResult real = PairJob.fromJson("{}").subtract(REFERENCE, TARGET, Scenes.HERE);

        PairResult tried = PairJob.fromJson("{\"fakes\": 100}")
                .subtract(REFERENCE, TARGET, Scenes.HERE)
                .searched(Scenes.HERE);

        assertThat(real.fakes()).isEmpty();
        assertThat(Arrays.mismatch(tried.image().toFloatArray(), real.image().toFloatArray()))
                .isEqualTo(-1);
        assertThat(tried.candidates()).isEqualTo(real.searched(Scenes.HERE).candidates());
        FakeRecovery fakes = tried.fakes().orElseThrow();
        assertThat(fakes.count()).isEqualTo(100);
        assertThat(fakes.onHosts().count()).isBetween(40, 50);
        assertThat(fakes.between(3, 4).completeness()).isLessThan(0.4);
        assertThat(fakes.between(10, 100).completeness()).isGreaterThan(0.85);
        assertThat(fakes.fluxBias()).isCloseTo(0, within(0.025));
        assertThat(fakes.scatterOverError()).isBetween(0.7, 1.3);
        assertThat(SolutionFile.text(tried)).contains("\"onHosts\"", "\"fluxBias\"", "\"missed\"");
        Path page = folder.resolve("report.html");
        Reporting.of(REFERENCE, TARGET, tried).write(page, Scenes.HERE);
        assertThat(Files.readString(page)).contains("Fake sources", "Fluxes on hosts");
    }

    @Test
    void fakesShowTheBiasOfAWrongPsf() {
        PairJob job = PairJob.fromJson("{\"fakes\": 20}");
        Image wide =
                Image.doubles(new Grid(31, 31), (x, y) -> Math.exp(-Math.pow(Math.hypot(x - 15, y - 15) / 2.2, 2) / 2));
        Inspection reference = job.inspectReference(REFERENCE, Scenes.HERE).withPsf(PsfImage.of(wide, 1));

        assertThat(job.against(reference)
                        .subtract(TARGET, Scenes.HERE)
                        .fakes()
                        .orElseThrow()
                        .fluxBias())
                .isGreaterThan(0.1);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void aCopyThatCannotBeSubtractedCostsOnlyItsFakes(int sound) {
        PairResult real = PairJob.fromJson("{}").subtract(REFERENCE, TARGET, Scenes.HERE);
        AtomicInteger copies = new AtomicInteger();
        Procedure failing = (copy, execution) -> {
            if (copies.getAndIncrement() == sound) {
                throw new DataException("no stars match");
            }
            return real;
        };

        PairResult tried = new FakeTrial(failing, TARGET).addedTo(real, 100, Scenes.HERE);

        assertThat(tried.image()).isSameAs(real.image());
        assertThat(tried.fakes().isPresent()).isEqualTo(sound > 0);
        int count = tried.fakes().map(FakeRecovery::count).orElse(0);
        assertThat(tried.searched(Scenes.HERE).warnings())
                .anyMatch(warning -> warning.startsWith("only " + count + " of the 100 fakes")
                        && warning.endsWith("no stars match"));
    }

    @Test
    void thePlainPresetHasNoFakes() {
        assertThatExceptionOfType(ConfigurationException.class)
                .isThrownBy(() -> PairJob.fromJson("{\"fakes\": 5, \"preset\": \"plain\"}")
                        .subtract(REFERENCE, TARGET, Scenes.HERE))
                .withMessageContaining("fakes");
    }
}
