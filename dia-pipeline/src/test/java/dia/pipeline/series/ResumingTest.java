package dia.pipeline.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import dia.api.ConfigurationException;
import dia.api.DataException;
import dia.api.Image;
import dia.api.ImageLocation;
import dia.api.io.Card;
import dia.api.io.Frame;
import dia.api.io.Header;
import dia.api.io.ImageFormat;
import dia.api.io.Plane;
import dia.core.run.Execution;
import dia.pipeline.output.Destination;
import dia.pipeline.pair.PairJob;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What each thing that happens to a folder over a season leads to. The series begins with days 1 and 2. */
class ResumingTest {
    private static final ImageFormat PACKING =
            PairJob.fromJson("{\"io\": {\"compression\": \"lossless\"}}").format();

    @TempDir
    static Path begun;

    private static double firstWhenBegun;

    @TempDir
    Path disk;

    private Project project = new Project(Path.of(""));
    private double first;

    @BeforeAll
    static void begin() throws IOException {
        Project project = Project.in(begun);
        project.observe("a.fits", 1);
        project.observe("b.fits", 2);
        firstWhenBegun = Project.curve(project.run("a.fits", "b.fits")).get(1).differenceFlux();
    }

    @BeforeEach
    void copy() throws IOException {
        project = new Project(disk.resolve("project"));
        for (Path file : Project.files(begun)) {
            Path copy = project.folder().resolve(begun.relativize(file));
            Files.createDirectories(copy.getParent());
            Files.copy(file, copy);
        }
        first = firstWhenBegun;
    }

    private Map<String, String> out() throws IOException {
        return Project.contents(project.file("out"));
    }

    private void requireDayOne(SeriesResult result, String flags) {
        assertThat(Project.curve(result).get(1).differenceFlux()).isEqualTo(first);
        assertThat(Project.curve(result).get(1).flags()).isEqualTo(flags);
    }

    private SeriesResult overwrite(SeriesRequest request) {
        return project.job("").run(request, Destination.of(true), Execution.sequential());
    }

    @ParameterizedTest
    @ValueSource(strings = {"differences/a.fits", "differences/a.json", "dia-state/a.findings"})
    void aDamagedResultIsMadeAgainFromAFrameThatIsNotEvenNamed(String file) throws IOException {
        Map<String, String> sound = out();
        Project.zero(project.file("out/" + file));
        String damaged = out().get(file);

        SeriesResult result = project.run("b.fits");

        requireDayOne(result, "");
        assertThat(result.warnings()).anyMatch(text -> text.startsWith("a.fits was subtracted again"));
        assertThat(out())
                .containsEntry(file, sound.get(file))
                .containsEntry("replaced/1/" + Path.of(file).getFileName(), damaged);
    }

    @Test
    void withoutItsFrameADamagedEpochKeepsItsFluxesUnderAFlagUntilItsFileIsBack() throws IOException {
        Files.delete(project.file("a.fits"));
        Path difference = project.file("out/differences/a.fits");
        byte[] backup = Files.readAllBytes(difference);
        String table = out().get("lightcurves.csv");
        Project.zero(difference);
        project.listAnother();

        SeriesResult result = project.run("b.fits");

        requireDayOne(result, "unverified");
        assertThat(result.epochs().get(0).status()).isEqualTo(Epoch.Status.POOR);
        assertThat(result.epochs().get(0).reason()).contains("unverified", "a.fits is not as it was written");
        result.forEachCurve(result.listed().subList(1, 2), curve -> {
            assertThat(curve.points().get(0).differenceFlux()).isNaN();
            assertThat(curve.points().get(0).flags()).isEqualTo("no-data unverified");
        });
        assertThat(Project.contents(project.file("out/replaced"))).containsValue(table);

        Files.write(difference, backup);
        requireDayOne(project.run("b.fits"), "");
    }

    @Test
    void everyDifferenceMayBeAwayForARun() throws IOException {
        Files.delete(project.file("a.fits"));
        Files.delete(project.file("b.fits"));
        Files.move(project.file("out/differences"), project.file("away"));

        requireDayOne(project.run("a.fits", "b.fits"), "unverified");

        Files.move(project.file("away"), project.file("out/differences"));
        requireDayOne(project.run("a.fits", "b.fits"), "");
    }

    @Test
    void damageThatComesAfterTheCheckIsFoundOnMeasuring() throws IOException {
        SeriesRequest request = project.request("b.fits");
        project.listAnother();
        boolean[] done = {false};
        Execution execution = Execution.sequential().withListener((stage, count, total) -> {
            if (stage.equals("measuring") && !done[0]) {
                done[0] = true;
                assertThat(project.file("out/differences/a.fits").toFile().delete())
                        .isTrue();
            }
        });

        SeriesResult result = project.job("").run(request, Destination.of(false), execution);

        requireDayOne(result, "");
        assertThat(result.warnings()).anyMatch(text -> text.startsWith("a.fits was subtracted again"));
    }

    @Test
    void packedDifferencesAndEditedSolutionsServeAsTheyAre() throws IOException {
        Files.delete(project.file("a.fits"));
        Path plain = project.file("out/differences/a.fits");
        Frame difference = Project.FITS.read(ImageLocation.of(plain));
        PACKING.write(
                project.file("out/differences/a.fits.fz"),
                difference.header(),
                List.of(
                        new Plane.Values("DIFFERENCE", difference.pixels()),
                        new Plane.Values(Plane.VARIANCE, difference.variance().orElseThrow()),
                        new Plane.Bits(Plane.MASK, difference.mask().orElseThrow())));
        Files.delete(plain);
        Project.gzip(project.file("out/differences/b.fits"));
        Path solution = project.file("out/differences/a.json");
        Files.writeString(solution, Files.readString(solution).replace("\n", "\r\n") + "\n");
        project.listAnother();

        SeriesResult result = project.run("b.fits");

        requireDayOne(result, "");
        assertThat(out()).doesNotContainKeys("differences/a.fits", "differences/b.fits");
        assertThat(Files.readString(project.file("out/frames.csv")))
                .contains("differences/a.fits.fz", "differences/b.fits.gz");
        assertThat(result.warnings()).noneMatch(text -> text.contains("a.json"));
    }

    @Test
    void anotherFramesDifferenceIsNotTakenForItsOwn() throws IOException {
        Files.delete(project.file("a.fits"));
        Files.copy(
                project.file("out/differences/b.fits"),
                project.file("out/differences/a.fits"),
                StandardCopyOption.REPLACE_EXISTING);
        project.listAnother();

        requireDayOne(project.run("b.fits"), "unverified");
    }

    @Test
    void aRecordWithAnotherTimeIsRestoredFromItsCopy() throws IOException {
        Files.delete(project.file("a.fits"));
        Path record = project.file("out/dia-state/a.json");
        Files.writeString(record, Files.readString(record).replace("61001", "61007"));

        SeriesResult result = project.run("b.fits");

        requireDayOne(result, "");
        assertThat(result.warnings()).anyMatch(text -> text.contains("a.json was damaged"));
    }

    @Test
    void withoutTheStateFolderNamedFramesAreDoneAgainAndTheOthersAreNamed() throws IOException {
        for (Path file : Project.files(project.file("out/dia-state"))) {
            Files.delete(file);
        }
        Files.delete(project.file("out/dia-state"));

        SeriesResult result = project.run("a.fits");

        requireDayOne(result, "");
        assertThat(result.epochs().get(1).file()).isEqualTo("b");
        assertThat(result.epochs().get(1).status()).isEqualTo(Epoch.Status.FAILED);
        assertThat(out()).containsKey("differences/b.fits").doesNotContainKey("differences/a-2.fits");
    }

    @Test
    void aNewExposureUnderAnOldNameJoinsTheOldOne() throws IOException {
        project.observe("a.fits", 3);

        SeriesResult result = project.run("a.fits");

        requireDayOne(result, "");
        assertThat(Project.curve(result)).containsOnlyKeys(1, 2, 3);
        assertThat(result.warnings()).anyMatch(text -> text.contains("another exposure") && text.endsWith("a-2"));
    }

    @Test
    void anExposureThatIsCalibratedAnewReplacesItsEpochAndTheOldFilesAreKept() throws IOException {
        String old = out().get("differences/a.fits");
        Image raw = Project.exposure(1);
        project.save("a.fits", Project.header(1), Image.floats(raw.grid(), (x, y) -> raw.get(x, y) - 20));

        SeriesResult result = project.run("a.fits");

        assertThat(Project.curve(result)).containsOnlyKeys(1, 2);
        assertThat(result.epochs().get(0).sky()).isCloseTo(280, within(5.0));
        assertThat(result.warnings()).anyMatch(text -> text.startsWith("a.fits has changed"));
        assertThat(out()).containsEntry("replaced/1/a.fits", old);
    }

    @Test
    void aFrameThatIsPackedOrWhoseClockIsCorrectedCountsOnce() throws IOException {
        PACKING.write(
                project.file("other.fits.fz"),
                Project.header(1),
                List.of(new Plane.Values("SCI", Project.exposure(1))));
        project.save("b.fits", Project.header(4), Project.exposure(2));

        SeriesResult result = project.run("other.fits.fz", "b.fits");

        requireDayOne(result, "");
        assertThat(Project.curve(result)).containsOnlyKeys(1, 4);
    }

    @Test
    void aFrameThatHasBeenSpoiltFailsAndItsEpochStays() throws IOException {
        Files.writeString(project.file("a.fits"), "SIMPLE");
        Image blank = Image.floats(Project.exposure(2).grid(), (x, y) -> 0);
        project.save("b.fits", Project.header(2), blank);

        SeriesResult result = project.run("a.fits", "b.fits");

        requireDayOne(result, "");
        assertThat(Project.curve(result)).containsOnlyKeys(1, 2);
        assertThat(result.epochs())
                .filteredOn(epoch -> epoch.status() == Epoch.Status.FAILED)
                .hasSize(2);
    }

    @Test
    void overwritingDeletesNothingUntilAFrameHasBeenSubtracted() throws IOException {
        Files.writeString(project.file("bad.fits"), "SIMPLE");
        Map<String, String> before = out();

        assertThatExceptionOfType(ConfigurationException.class)
                .isThrownBy(() -> overwrite(project.request("a.fits", "nigth/b.fits")))
                .withMessageContainingAll("nigth", "left as it was");
        assertThatExceptionOfType(DataException.class)
                .isThrownBy(() -> overwrite(project.request("bad.fits")))
                .withMessageContainingAll("bad.fits", "left as it was");
        assertThat(out()).isEqualTo(before);

        assertThat(Project.curve(overwrite(project.request("bad.fits", "b.fits"))))
                .containsOnlyKeys(2);
        assertThat(out().keySet()).noneMatch(name -> name.contains("/a.") || name.startsWith("replaced"));
    }

    @Test
    void onlyAFrameThatIsClearlyMeantIsDropped() throws IOException {
        project.observe("a.fits", 3);
        project.run("a.fits");

        assertThatExceptionOfType(ConfigurationException.class)
                .isThrownBy(() -> project.run(project.request("b.fits").dropping(List.of("b.fits", "a.fits"))))
                .withMessageContaining("one of a, a-2");
        SeriesResult result = project.run(project.request("?.fits").dropping(List.of("b.fits", "a")));

        assertThat(result.epochs()).extracting(Epoch::mjd).containsExactly(Project.FIRST_MJD + 3.0);
        assertThat(out().keySet()).noneMatch(name -> name.contains("/a.") || name.contains("/b."));
    }

    @Test
    void theManifestAndTheCopyOfTheReferenceAreRestored() throws IOException {
        Map<String, String> sound = out();
        Project.zero(project.file("out/series.json"));
        Project.zero(project.file("out/reference.fits"));

        assertThat(project.run("b.fits").warnings())
                .anyMatch(text -> text.contains("series.json was damaged"))
                .anyMatch(text -> text.contains("reference.fits was changed"));
        assertThat(out()).containsEntry("reference.fits", sound.get("reference.fits"));

        Files.delete(project.file("out/series.json"));
        Files.delete(project.file("out/dia-state/manifest"));
        Map<String, String> before = out();
        assertThatExceptionOfType(ConfigurationException.class)
                .isThrownBy(() -> project.run("b.fits"))
                .withMessageContaining("restore it");
        assertThat(out()).isEqualTo(before);
    }

    @Test
    void aReferenceThatIsAwayIsNoReasonToOverwriteAndOneWithANewHeaderIsTheSame() throws IOException {
        Frame reference = Project.FITS.read(ImageLocation.of(project.file("reference.fits")));
        Files.delete(project.file("reference.fits"));

        assertThatExceptionOfType(DataException.class)
                .isThrownBy(() -> project.run("b.fits"))
                .withMessageNotContaining("overwrite");

        Header named = Project.header(-10).with(Card.of("OBJECT", "M31", ""));
        project.save("reference.fits", named, reference.pixels());
        requireDayOne(project.run("b.fits"), "");
    }

    @Test
    void aStackIsBuiltAgainWhileItsFramesLastAndOutlivesThem() throws IOException {
        SeriesRequest request =
                project.stacking("a.fits", "b.fits").withAnchor(ImageLocation.of(project.file("a.fits")));
        first = Project.curve(overwrite(request)).get(1).differenceFlux();
        String sound = out().get("reference.fits");
        Project.zero(project.file("out/reference.fits"));

        requireDayOne(project.run(request), "");
        assertThat(out()).containsEntry("reference.fits", sound);

        project.observe("a.fits", 3);
        assertThat(project.run(request).epochs())
                .extracting(epoch -> epoch.weightInReference() > 0)
                .containsExactly(true, true, false);

        Project.zero(project.file("out/reference.fits"));
        assertThatExceptionOfType(ConfigurationException.class)
                .isThrownBy(() -> project.run(request))
                .withMessageContaining("restore it");
    }

    @Test
    void aProjectNamesNoAbsolutePathAndGoesOnWhereverItIsMoved() throws IOException {
        String mask = "\"masks\": {\"target\": \"mask.fits\"},";
        project.save(
                "mask.fits", Header.empty(), Image.floats(Project.exposure(1).grid(), (x, y) -> 0));
        Files.writeString(project.file("c.fits"), "SIMPLE");
        project.job(mask).run(project.request("?.fits"), Destination.of(true), Execution.sequential());
        for (Path file : Project.files(project.file("out"))) {
            assertThat(new String(Files.readAllBytes(file), StandardCharsets.ISO_8859_1))
                    .as("%s", file)
                    .doesNotContain(disk.getFileName().toString());
        }
        project = new Project(Files.move(project.folder(), disk.resolve("moved")));
        Files.delete(project.file("out/differences/a.fits"));

        requireDayOne(
                project.job(mask).run(project.request("b.fits"), Destination.of(false), Execution.sequential()), "");

        project.save(
                "mask.fits", Header.empty(), Image.floats(Project.exposure(1).grid(), (x, y) -> x == 3 ? 1 : 0));
        assertThatExceptionOfType(ConfigurationException.class)
                .isThrownBy(() ->
                        project.job(mask).run(project.request("b.fits"), Destination.of(false), Execution.sequential()))
                .withMessageContainingAll("masks.target", "has changed");
    }

    @Test
    void theLongestNamesAreCutShortAndStayApart() throws IOException {
        String stem = "n".repeat(249);
        project.observe(stem + "1.fits", 3);
        project.observe(stem + "2.fits", 4);

        assertThat(Project.curve(project.run("n*.fits"))).containsOnlyKeys(1, 2, 3, 4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"verifying", "measuring", "drawing the report"})
    void anInterruptIsACancellationAndCostsNothing(String moment) throws IOException {
        Files.move(project.file("a.fits"), project.file("moved.fits"));
        project.observe("c.fits", 3);
        SeriesRequest request = project.request("moved.fits", "c.fits");
        Execution execution = Execution.sequential().withListener((stage, done, total) -> {
            if (stage.equals(moment)) {
                Thread.currentThread().interrupt();
            }
        });
        try {
            assertThatExceptionOfType(CancellationException.class)
                    .isThrownBy(() -> project.job("").run(request, Destination.of(false), execution));
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }

        SeriesResult result = project.run(request);
        assertThat(Project.curve(result)).containsOnlyKeys(1, 2, 3);
        assertThat(result.warnings()).noneMatch(text -> text.contains("again"));
    }
}
