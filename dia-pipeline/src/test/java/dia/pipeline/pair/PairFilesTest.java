package dia.pipeline.pair;

import static dia.pipeline.pair.PlainPair.REFERENCE;
import static dia.pipeline.pair.PlainPair.TARGET;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import dia.api.ConfigurationException;
import dia.api.DataException;
import dia.api.Grid;
import dia.api.ImageLocation;
import dia.api.io.Frame;
import dia.api.io.FrameOutline;
import dia.api.io.Header;
import dia.core.run.Execution;
import dia.pipeline.configuration.ExtraPlane;
import dia.pipeline.configuration.Keys;
import dia.pipeline.output.Destination;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PairFilesTest {
    @TempDir
    Path folder;

    private ImageLocation reference;
    private ImageLocation target;

    @BeforeEach
    void saveFrames() throws IOException {
        reference = ImageLocation.of(PlainPair.save(folder.resolve("r.fits"), Header.empty(), REFERENCE.pixels()));
        target = ImageLocation.of(PlainPair.save(folder.resolve("t.fits"), TARGET.header(), TARGET.pixels()));
    }

    private PairResult run(PairJob job, String output) {
        return PairFiles.of(job, Destination.of(true))
                .subtract(reference, target, folder.resolve(output), Execution.sequential());
    }

    private PairJob applying(String solution, String... more) {
        var reader = PlainPair.reader().set("solution=" + solution, folder);
        for (String assignment : more) {
            reader = reader.set(assignment, folder);
        }
        return PairJob.of(Keys.read(reader));
    }

    @Test
    void theFileHoldsTheResultWithTheTargetsHeader() {
        PairJob job = PlainPair.job("outputs.planes=scale,model,scale");
        PairResult result = run(job, "d.fits");

        Frame written = job.format().read(ImageLocation.of(folder.resolve("d.fits")));

        assertThat(written.pixels().toFloatArray()).isEqualTo(result.image().toFloatArray());
        assertThat(written.variance().orElseThrow().get(40, 30))
                .isEqualTo(result.variance().get(40, 30));
        assertThat(written.mask().orElseThrow().toShortArray())
                .isEqualTo(result.mask().toShortArray());
        assertThat(written.header().number("RDNOISE")).hasValue(5);
        assertThat(job.format()
                        .readImage(ImageLocation.of(folder.resolve("d.fits"), "SCALE"))
                        .toFloatArray())
                .isEqualTo(result.plane(ExtraPlane.SCALE).toFloatArray());
    }

    @Test
    void theRecordedConfigurationRepeatsTheRunToTheByte() throws IOException {
        run(PlainPair.job("prepare.removeSky=true", "prepare.targetBlur=0.6"), "d.fits");

        run(PairJob.of(Keys.read(PlainPair.reader().file(folder.resolve("d.json")))), "again.fits");

        assertThat(Files.mismatch(folder.resolve("d.fits"), folder.resolve("again.fits")))
                .isEqualTo(-1);
    }

    @Test
    void aSavedSolutionGivesTheSameDifferenceWithNoFit() {
        PairResult fitted = run(PlainPair.job("prepare.referenceBlur=0.5", "outputs.covariance=true"), "d.fits");

        PairResult applied = run(applying("d.json"), "applied.fits");

        assertThat(applied.reducedChiSquared()).isEmpty();
        assertThat(applied.parameters()).isEqualTo(fitted.parameters());
        assertThat(applied.image().crop(8, 8, new Grid(80, 64)).toFloatArray())
                .containsExactly(fitted.image().crop(8, 8, new Grid(80, 64)).toFloatArray(), within(1e-3f));
        assertThatExceptionOfType(ConfigurationException.class)
                .isThrownBy(() -> run(applying("d.json", "prepare.referenceBlur=1"), "other.fits"))
                .withMessageContainingAll("d.json", "referenceBlur of 0.5");
        assertThatExceptionOfType(ConfigurationException.class)
                .isThrownBy(() -> run(applying("d.json"), "d.fits"))
                .withMessageContaining("also an input");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "formatVersion": 1 | "formatVersion": 2 | formatVersion is 2
            "footprint"        | "outline"          | "footprint" is missing
            "m": 1             | "m": 0             | is repeated
            "width": 96        | "width": 0         | is damaged
            "value":           | "value": null, "x":| a number is needed
            """)
    void aDamagedSolutionIsRefused(String sound, String damaged, String words) throws IOException {
        run(PlainPair.job("basis.radius=1", "fit.iterations=1"), "d.fits");
        Path file = folder.resolve("d.json");
        Files.writeString(file, Files.readString(file).replace(sound, damaged));

        assertThatExceptionOfType(ConfigurationException.class)
                .isThrownBy(() -> applying("d.json"))
                .withMessageContainingAll("d.json", words);
    }

    @Test
    void cancellingWhileWritingLeavesNothing() {
        Execution execution =
                Execution.sequential().cancelledWhen(() -> folder.toFile().list().length > 2);

        assertThatExceptionOfType(CancellationException.class)
                .isThrownBy(() -> PairFiles.of(PlainPair.job(), Destination.of(false))
                        .subtract(reference, target, folder.resolve("d.fits"), execution));
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("r.fits", "t.fits");
    }

    @ParameterizedTest
    @CsvSource({"d.fits.FZ, none, true", "d.fz, lossless, true", "d.fits, none, false"})
    void anOutputNamedFzIsCompressed(String name, String compression, boolean tiled) throws IOException {
        PairJob job = PlainPair.job("io.compression=" + compression);
        PairResult result = run(job, name);

        String content = Files.readString(folder.resolve(name), StandardCharsets.ISO_8859_1);
        assertThat(content.contains("ZCMPTYPE")).isEqualTo(tiled);
        assertThat(job.format()
                        .readImage(ImageLocation.of(folder.resolve(name)))
                        .toFloatArray())
                .isEqualTo(result.image().toFloatArray());
    }

    @ParameterizedTest
    @CsvSource({"d.fits,d.json", "d.FITS.fz,d.json", "d,d.json", "night.0042,night.0042.json", "a.b.fit,a.b.json"})
    void theSolutionIsNamedAfterTheImage(String image, String solution) {
        assertThat(PairFiles.solutionOf(Path.of("out", image))).isEqualTo(Path.of("out", solution));
    }

    @Test
    void aPairTooLargeForTheHeapIsRefusedWithTheRemedy() {
        FrameOutline large = new FrameOutline(new Grid(16_384, 16_384), false, Header.empty());

        HeapCheck.require(target, large, large, PlainPair.job().configuration(), 8L << 30);
        assertThatExceptionOfType(DataException.class)
                .isThrownBy(() ->
                        HeapCheck.require(target, large, large, PlainPair.job().configuration(), 1L << 30))
                .withMessageContainingAll("t.fits", "holds 1024", "-Xmx");
    }
}
