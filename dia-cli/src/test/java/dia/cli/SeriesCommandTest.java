package dia.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class SeriesCommandTest {
    private static final FileTime LONG_AGO = FileTime.fromMillis(0);

    @TempDir
    Path folder;

    private static List<Object> given(Season season) {
        return List.of("--reference", season.file("reference.fits"));
    }

    private Season withReference(int frames) throws IOException {
        Season season = Season.in(folder, frames);
        season.observe("reference.fits", 60, "R");
        return season;
    }

    private static Run series(Season season, String pattern, String output, Object... more) {
        return season.series(
                pattern,
                output,
                Stream.concat(given(season).stream(), Stream.of(more)).toArray());
    }

    @Test
    void framesBecomeLightCurvesAndBadOnesGetTheirReasons() throws IOException {
        Season season = Season.in(folder, 5);

        Files.writeString(season.file("frames/broken.fits"), "SIMPLE");

        Run run = season.series("frames/*.fits", "out", "--set", "photometry.zeroPoint=21.5");

        assertThat(run.status()).as(run.err()).isEqualTo(3);
        assertThat(run.err()).contains("broken.fits failed", "far: outside the reference");
        assertThat(season.column("out/frames.csv", "", "status"))
                .containsExactly("ok", "ok", "ok", "ok", "ok", "failed");
        assertThat(season.column("out/lightcurves.csv", "'=var,", "mjd"))
                .startsWith("61000.00500000")
                .hasSize(5);
        List<String> fluxes = season.column("out/lightcurves.csv", "'=var,", "flux");
        for (int k = 0; k < 5; k++) {
            assertThat(Double.parseDouble(fluxes.get(k)) / Season.VARIABLE.flux(k))
                    .isCloseTo(1, within(0.04));
        }
        assertThat(Double.parseDouble(
                        season.column("out/lightcurves.csv", "'=var,", "mag").get(0)))
                .isCloseTo(21.5 - 2.5 * Math.log10(30_000), within(0.04));
        assertThat(season.column("out/lightcurves.csv", "far,", "flags"))
                .hasSize(5)
                .containsOnly("no-data");
        assertThat(season.column("out/candidates.csv", "", "flags"))
                .startsWith("")
                .containsOnlyOnce("");
        assertThat(Double.parseDouble(
                        season.column("out/candidates.csv", "c1,", "x").get(0)))
                .isCloseTo(81.3, within(0.1));
        assertThat(Double.parseDouble(
                        season.column("out/summary.csv", "'=var,", "x").get(0)))
                .isCloseTo(81.3, within(0.1));

        season.series("frames/*.fits", "out").wasRefused(2, "photometry.zeroPoint was 21.5", "--overwrite");
    }

    @Test
    void aSiteCanBeGivenOnceTheFramesAreGone() throws IOException {
        Season season = withReference(2);
        series(season, "frames/*.fits", "out").succeeded();
        List<String> dates = season.column("out/lightcurves.csv", "sky,", "bjd_tdb");
        assertThat(season.column("out/lightcurves.csv", "sky,", "airmass")).containsOnly("");
        Files.delete(season.file("frames/0.fits"));

        series(season, "frames/*.fits", "out", "--set", "site.latitude=90", "--set", "site.longitude=0")
                .succeeded();

        // Three weeks before opposition, the light comes 7.5 minutes early; TDB is 69 s ahead of UTC.
        assertThat(Double.parseDouble(dates.get(0)))
                .isCloseTo(2_461_000.505 + (451 + 69) / 86_400.0, within(10 / 86_400.0));
        assertThat(season.column("out/lightcurves.csv", "sky,", "airmass"))
                .hasSize(2)
                .allSatisfy(cell -> assertThat(Double.parseDouble(cell)).isCloseTo(2.61, within(0.02)));
    }

    @Test
    void newLightHasAMagnitudeAndBlankSkyALimit() throws IOException {
        Season season = withReference(3);

        series(season, "frames/*.fits", "out", "--set", "photometry.zeroPoint=22")
                .succeeded();

        List<String> magnitudes = season.column("out/lightcurves.csv", "'=var,", "diff_mag");
        assertThat(Double.parseDouble(magnitudes.get(1)))
                .isCloseTo(22 - 2.5 * Math.log10(Season.VARIABLE.flux(1) - Season.VARIABLE.flux(60)), within(0.2));
        assertThat(List.of(magnitudes.get(0), magnitudes.get(2))).containsOnly("");
        assertThat(season.column("out/lightcurves.csv", "sky,", "diff_mag")).containsOnly("");
        double error = Double.parseDouble(season.column("out/lightcurves.csv", "sky,", "diff_flux_total_err")
                .get(0));
        assertThat(Double.parseDouble(season.column("out/lightcurves.csv", "sky,", "mag_limit")
                        .get(0)))
                .isCloseTo(22 - 2.5 * Math.log10(5 * error), within(0.001));
    }

    @Test
    void aSeriesThatWasGrownCutShortAndMovedEndsWithTheSameTables() throws IOException {
        Season season = withReference(4);
        series(season, "frames/*.fits", "whole").succeeded();
        series(season, "frames/[012].fits", "grown").succeeded();
        Files.setLastModifiedTime(season.file("grown/differences/0.fits"), LONG_AGO);
        Files.setLastModifiedTime(season.file("frames/0.fits"), LONG_AGO);
        // What a kill leaves: a difference without its record, and a file half written.
        Files.delete(season.file("grown/dia-state/1.json"));
        Files.delete(season.file("grown/dia-state/1.backup"));
        Path partial = Files.createFile(season.file("grown/differences/.dia-1f.partial"));

        series(season, "frames/[13].fits", "grown").succeeded();

        for (String table : List.of("frames.csv", "candidates.csv", "summary.csv", "lightcurves.csv")) {
            assertThat(season.file("grown/" + table)).hasSameTextualContentAs(season.file("whole/" + table));
        }
        assertThat(partial).doesNotExist();
        Files.move(season.file("frames"), season.file("archive"));
        series(season, "archive/*.fits", "grown").succeeded();
        assertThat(season.column("grown/frames.csv", "", "file")).hasSize(4).allMatch(name -> name.contains("archive"));
        assertThat(Files.getLastModifiedTime(season.file("grown/differences/0.fits")))
                .isEqualTo(LONG_AGO);
    }

    @Test
    void aWarningThatEveryFrameHasIsGivenOnceEvenByALaterRun() throws IOException {
        Season season = withReference(3);
        for (int run = 0; run < 2; run++) {
            assertThat(series(season, "frames/*.fits", "out", "--set", "basis.radius=3")
                            .succeeded()
                            .err())
                    .containsOnlyOnce("a kernel of radius 3")
                    .contains("0.fits and 2 more: a kernel");
        }
    }

    @Test
    void aRenamedFrameCountsOnce() throws IOException {
        Season season = withReference(3);
        for (int k = 0; k < 3; k++) {
            Files.setLastModifiedTime(season.file("frames/" + k + ".fits"), LONG_AGO);
        }
        series(season, "frames/*.fits", "out").succeeded();
        List<String> fluxes = season.column("out/lightcurves.csv", "sky,", "diff_flux");
        for (int k = 2; k >= 0; k--) {
            Files.move(season.file("frames/" + k + ".fits"), season.file("frames/" + (k + 1) + ".fits"));
        }

        assertThat(series(season, "frames/*.fits", "out").succeeded().err()).doesNotContain("frames");
        assertThat(season.column("out/lightcurves.csv", "sky,", "diff_flux"))
                .hasSize(3)
                .isEqualTo(fluxes);
        assertThat(season.column("out/frames.csv", "", "difference"))
                .containsExactly("differences/0.fits", "differences/1.fits", "differences/2.fits");

        Files.move(season.file("frames/3.fits"), season.file("frames/2.fits"), StandardCopyOption.REPLACE_EXISTING);

        series(season, "frames/*.fits", "out").succeeded();
        assertThat(season.column("out/lightcurves.csv", "sky,", "diff_flux")).isEqualTo(fluxes);

        assertThat(series(season, "frames/*.fits", "out", "--drop", "1")
                        .succeeded()
                        .err())
                .contains("dropped");
        assertThat(season.column("out/frames.csv", "", "difference"))
                .containsExactly("differences/0.fits", "differences/2.fits");
    }

    @Test
    void changedInputsAreNeverMixedWithOldResults() throws IOException {
        Season season = withReference(2);
        season.observe("other/1.fits", 3, "R");
        series(season, "*/?.fits", "out").succeeded();
        assertThat(season.file("out/differences/1-2.fits")).exists();

        season.observe("frames/1.fits", 8, "R");
        assertThat(series(season, "frames/*.fits", "out").succeeded().err()).contains("1.fits is another exposure");
        assertThat(season.column("out/lightcurves.csv", "sky,", "mjd"))
                .containsExactly("61000.00500000", "61001.00500000", "61003.00500000", "61008.00500000");

        season.observe("reference.fits", 120, "R");
        series(season, "frames/*.fits", "out").wasRefused(2, "is not the same image");
        Path notes = Files.writeString(season.file("out/notes.txt"), "mine");
        series(season, "frames/0.fits", "out", "--overwrite").succeeded();
        assertThat(season.file("out/differences").toFile().list()).containsExactlyInAnyOrder("0.fits", "0.json");
        assertThat(notes).hasContent("mine");
    }

    @Test
    void aFolderThatIsNotFreeIsRefused() throws IOException {
        Season season = withReference(1);

        series(season, "frames/0.fits", ".", "--overwrite").wasRefused(2, "reference.fits is also an input");
        series(season, "frames/0.fits", "list.csv").wasRefused(2, "needs a folder");
        series(season, "frames/0.fits", "out", "--set", "preset=plain").wasRefused(2, "preset: a series needs");
        series(season, "frames/0.fits", "out", "--anchor", season.file("frames/0.fits"))
                .wasRefused(2, "drop one");
        Files.createDirectories(season.file("busy/dia-state"));
        try (FileChannel other = FileChannel.open(
                season.file("busy/dia-state/lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            other.lock();
            series(season, "frames/0.fits", "busy").wasRefused(2, "in use by another run");
        }
        season.series("frames/0.fits", "unused", "--reference", season.file("gone.fits"))
                .wasRefused(1, "gone.fits");
        assertThat(season.file("unused")).isEmptyDirectory();
        series(season, "gone.fits", "out").wasRefused(1, "none of the 1 frames", "frames.csv");
    }

    /** Java cannot spell such a name, so a shell gives it. */
    @Test
    @EnabledOnOs(OS.LINUX)
    void aNameInLatin1IsAFrameLikeAnother() throws IOException, InterruptedException {
        assumeTrue("UTF-8".equals(System.getProperty("sun.jnu.encoding")));
        Season season = withReference(1);
        Process renaming = new ProcessBuilder("sh", "-c", "mv 0.fits \"$(printf 'caf\\351.fits')\"")
                .directory(season.file("frames").toFile())
                .start();
        assertThat(renaming.waitFor()).isZero();

        series(season, "frames/caf\uFFFD.fits", "out").succeeded();
        assertThat(series(season, "frames/*.fits", "out").succeeded().err()).doesNotContain("again");

        assertThat(season.column("out/frames.csv", "", "difference")).containsExactly("differences/caf_.fits");
    }

    @Test
    void oneFrameCanBeItsOwnReference() throws IOException {
        Season season = Season.in(folder, 1);

        season.series("frames/0.fits", "out").succeeded();

        assertThat(Double.parseDouble(
                        season.column("out/lightcurves.csv", "'=var,", "flux").get(0)))
                .isCloseTo(30_000, within(1500.0));
        assertThat(season.column("out/candidates.csv", "", "id")).isEmpty();
    }

    @Test
    void jobsStackRunASeriesAndSearchAPair() throws IOException {
        Season season = Season.in(folder, 3);

        job(season, "'stack': {'frames': ['frames/*.fits'], 'output': 'deep.fits'}");
        job(
                season,
                "'series': {'frames': ['frames/1.fits'], 'reference': 'deep.fits', 'sources': 'list.csv', 'output': 'out'}");
        job(
                season,
                "'subtract': {'reference': 'frames/0.fits', 'target': 'frames/2.fits', 'output': 'd.fits', 'candidates': 'c.csv'},"
                        + "'outputs': {'planes': ['score', 'decorrelated']}");

        assertThat(season.night().image("deep.fits[VARIANCE]").get(30, 110)).isLessThan(0.5 * 306);
        assertThat(season.column("out/lightcurves.csv", "sky,", "flags")).containsExactly("");
        assertThat(season.column("out/frames.csv", "", "file"))
                .containsExactly(Path.of("frames", "1.fits").toString());
        assertThat(Double.parseDouble(season.column("c.csv", "c1,", "diff_flux").get(0)))
                .isCloseTo(0.9 * 12_000 * Math.sin(4), within(700.0));
        assertThat(season.night().text("c.reg")).contains("circle(8");
        assertThat(season.night().image("d.fits[SCORE]").get(83, 69)).isLessThan(-20);
        assertThat(season.night().image("d.fits[DECORRELATED]").get(83, 69)).isLessThan(-200);
    }

    private static void job(Season season, String members) throws IOException {
        Run.dia("run", Files.writeString(season.file("job.json"), "{" + members.replace('\'', '"') + "}"))
                .succeeded();
    }
}
