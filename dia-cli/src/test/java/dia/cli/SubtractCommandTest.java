package dia.cli;

import static dia.cli.Run.dia;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dia.api.Grid;
import dia.api.Image;
import dia.api.io.Header;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code dia subtract}, and {@code dia run} with the same job. */
class SubtractCommandTest {
    private static final List<String> INPUTS = List.of("plain.json", "reference.fits", "target.fits");

    private Night night;

    @BeforeEach
    void observe(@TempDir Path folder) throws IOException {
        night = Night.in(folder);
    }

    @Test
    void theSummaryIsTheResultAndProgressIsNot() throws IOException {
        Run run = night.subtract("--set", "basis.radius=4").succeeded();

        assertThat(run.out()).contains("Photometric scale", "72 parameters", "d.json");
        assertThat(run.err()).contains("reading").doesNotContain("Photometric scale");
        assertThat(Run.number(night.text("d.json"), "photometricScale")).isCloseTo(Night.SCALE, within(0.01));
        assertThat(night.names()).containsExactly("d.fits", "d.json", "plain.json", "reference.fits", "target.fits");
    }

    @Test
    void quietKeepsOnlyWarningsWhichTheSolutionAlsoHolds() throws IOException {
        Run run = night.subtract("--quiet", "--set", "degrees.scale=1").succeeded();

        assertThat(run.out()).isEmpty();
        assertThat(run.err().lines()).isNotEmpty().allMatch(line -> line.startsWith("warning: "));
        assertThat(night.text("d.json"))
                .contains(run.err().lines().findFirst().orElseThrow().substring("warning: ".length()));
    }

    @Test
    void theCrossCheckOfAFitOrOfASavedSolutionIsInTheSolutionFile() throws IOException {
        Run run = night.subtract("--set", "crossCheck.grid=1").succeeded();
        night.subtractInto("again.fits", "--solution", night.file("d.json")).succeeded();

        assertThat(run.out()).contains("Cross-check", "1 of 1 stamps agree");
        for (String name : List.of("d.json", "again.json")) {
            assertThat(Run.number(night.text(name), "crossCheck", "stamps", "0", "scale", "local"))
                    .isCloseTo(Night.SCALE, within(0.02));
        }
    }

    @Test
    void threadsDoNotChangeAByte() throws IOException {
        night.subtractInto("one.fits", "--threads", 1).succeeded();
        night.subtractInto("three.fits", "--threads", 3).succeeded();

        assertThat(night.file("three.fits")).hasSameBinaryContentAs(night.file("one.fits"));
        assertThat(night.text("three.json")).isEqualTo(night.text("one.json"));
    }

    @Test
    void theOutputsNameChoosesItsCompression() throws IOException {
        night.subtract().succeeded();
        night.subtractInto("packed.fits.fz").succeeded();

        assertThat(Files.readString(night.file("packed.fits.fz"), StandardCharsets.ISO_8859_1))
                .contains("ZCMPTYPE");
        assertThat(night.image("packed.fits.fz").toFloatArray())
                .isEqualTo(night.image("d.fits").toFloatArray());
        night.subtractInto("d.fits.gz").wasRefused(Exit.BAD_REQUEST, "d.fits.gz", ".fz");
    }

    @Test
    void anOldSolutionAloneStopsTheRunUnlessItMayBeOverwritten() throws IOException {
        Files.writeString(night.file("d.json"), "last night");

        night.subtract().wasRefused(Exit.BAD_REQUEST, "d.json exists", "--overwrite");
        assertThat(night.file("d.fits")).doesNotExist();
        night.subtract("--overwrite").succeeded();
        assertThat(night.text("d.json")).contains("formatVersion");
    }

    @Test
    void noInputIsEverOverwritten() throws IOException {
        night.save("flat.fits", Header.empty(), Image.floats(Night.GRID, (x, y) -> 1));

        night.subtractInto("target.fits", "--overwrite").wasRefused(Exit.BAD_REQUEST, "also an input");
        night.subtractInto("plain.fits", "--overwrite").wasRefused(Exit.BAD_REQUEST, "plain.json is also an input");
        night.subtractInto("flat.fits", "--overwrite", "--set", "noise.flat=" + night.file("flat.fits"))
                .wasRefused(Exit.BAD_REQUEST, "also an input");
    }

    @Test
    void aBadKeyExitsWithTwoAndWritesNothing() {
        night.subtract("--set", "basis.raduis=3").wasRefused(Exit.BAD_REQUEST, "basis.raduis", "\"radius\"");
        night.subtract("--set", "basis.type=mixed", "--set", "basis.innerRadius=5")
                .wasRefused(Exit.BAD_REQUEST, "basis.innerRadius");

        assertThat(night.names()).isEqualTo(INPUTS);
    }

    @Test
    void unusableFramesExitWithOneAndLeaveTheOldOutputs() throws IOException {
        night.subtract().succeeded();
        byte[] old = Files.readAllBytes(night.file("d.fits"));
        List<String> names = night.names();
        Path target = night.file("target.fits");
        Grid small = new Grid(100, 90);

        Files.write(target, Arrays.copyOf(Files.readAllBytes(target), 20_000));
        night.subtract("--overwrite").wasRefused(Exit.BAD_DATA, "target.fits");
        night.save("target.fits", Night.detector(), Night.TARGET.image().crop(0, 0, small));
        night.subtract("--overwrite").wasRefused(Exit.BAD_DATA, small.toString(), Night.GRID.toString());
        night.save("target.fits", Night.detector(), Image.floats(Night.GRID, (x, y) -> Double.NaN));
        night.subtract("--overwrite").wasRefused(Exit.BAD_DATA, "target.fits");

        assertThat(night.names()).isEqualTo(names);
        assertThat(night.file("d.fits")).hasBinaryContent(old);
    }

    @Test
    void debugAddsTheStackTrace() throws IOException {
        Files.delete(night.file("target.fits"));

        night.subtract().wasRefused(Exit.BAD_DATA, "target.fits");
        assertThat(night.subtract("--debug").err()).contains("\tat dia.");
    }

    @Test
    void anInterruptedRunSaysSoAndLeavesNothing() {
        Thread.currentThread().interrupt();
        Run run = night.subtract();
        assertThat(Thread.interrupted()).isTrue();

        run.wasRefused(Exit.INTERRUPTED, "interrupted");
        assertThat(night.names()).isEqualTo(INPUTS);
    }

    @Test
    void aSolutionIsAppliedToAnotherTarget() throws IOException {
        night.subtract().succeeded();
        Image target = Night.TARGET.image();
        night.save("target.fits", Night.detector(), target.with((x, y) -> target.get(x, y) + 50));

        night.subtractInto("e.fits", "--solution", night.file("d.json")).succeeded();

        assertThat(night.image("e.fits").get(70, 60) - night.image("d.fits").get(70, 60))
                .isCloseTo(50, within(0.01));
    }

    @Test
    void aJobsPathsAreRelativeToItsFile() throws IOException {
        Path job = Files.writeString(Files.createDirectory(night.file("jobs")).resolve("job.json"), """
                {"subtract": {"reference": "../reference.fits", "target": "../target.fits[0]", "output": "d.fits"}}
                """);
        night.subtract().succeeded();

        dia("run", job, "--config", night.file("plain.json")).succeeded();

        assertThat(night.image("jobs/d.fits").toFloatArray())
                .isEqualTo(night.image("d.fits").toFloatArray());
        dia("run", job, "--overwrite", "--set", "subtract.output=" + night.file("jobs/job.fits"))
                .wasRefused(Exit.BAD_REQUEST, "job.json is also an input");
        dia("run", night.file("plain.json")).wasRefused(Exit.BAD_REQUEST, "plain.json has 0 jobs", "subtract");
    }

    @Test
    void aJobsOutputsHoldWhenItsFolderIsMoved() throws IOException {
        Night project = Night.in(Files.createDirectory(night.file("old")));
        project.save("mask.fits", Header.empty(), Night.TARGET.image().with((x, y) -> x == 7 ? 1 : 0));
        Files.writeString(project.file("job.json"), """
{"subtract": {"reference": "reference.fits", "target": "target.fits", "output": "out/d.fits", "report": "out/d.html"},
 "masks": {"target": "mask.fits"}}""");

        dia("run", project.file("job.json"), "--config", project.file("plain.json"))
                .succeeded();
        Night moved = new Night(Files.move(project.folder(), night.file("new")));

        for (String output : List.of("out/d.fits", "out/d.json", "out/d.html")) {
            assertThat(Files.readString(moved.file(output), StandardCharsets.ISO_8859_1))
                    .doesNotContain(night.folder().getFileName().toString());
        }
        dia(
                        "subtract",
                        moved.file("reference.fits"),
                        moved.file("target.fits"),
                        "-o",
                        moved.file("again.fits"),
                        "--config",
                        moved.file("out/d.json"))
                .succeeded();
        assertThat(moved.image("again.fits").toFloatArray())
                .isEqualTo(moved.image("out/d.fits").toFloatArray());
    }
}
