package dia.pipeline.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dia.api.Image;
import dia.api.ImageLocation;
import dia.api.io.Frame;
import dia.api.io.Header;
import dia.core.run.Execution;
import dia.pipeline.channel.Channel;
import dia.pipeline.channel.Channels;
import dia.pipeline.channel.GridMap;
import dia.pipeline.channel.MemoryStore;
import dia.pipeline.channel.SeriesGrid;
import dia.pipeline.colour.Sampling;
import dia.pipeline.configuration.Keys;
import dia.pipeline.flux.Flag;
import dia.pipeline.flux.Measurement;
import dia.pipeline.frames.FrameCache;
import dia.pipeline.frames.SharedInputs;
import dia.pipeline.frames.Workers;
import dia.pipeline.store.ChannelKey;
import dia.pipeline.store.FrameSummary;
import dia.pipeline.store.StoredFrame;
import dia.pipeline.table.SourceList;
import dia.pipeline.wcs.PixelPosition;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a series decides, on frames in memory. They are subtracted once; a test may then alter what is said of them. */
class SeriesAnalysisTest {
    private static final Execution ALONE = Execution.sequential();
    private static final SharedInputs SHARED = shared(Project.SETTINGS);
    private static final MemoryStore SUBTRACTED = subtracted();

    @TempDir
    Path folder;

    private static SharedInputs shared(String settings) {
        Frame reference = Frame.of("reference", Project.reference()).withHeader(Project.header(-10));
        return SharedInputs.of(Keys.fromJson("{" + settings + "}")).withReference(reference, ALONE);
    }

    private static MemoryStore subtracted() {
        MemoryStore store = MemoryStore.of(
                FrameCache.locate(IntStream.of(3, 1, 4)
                        .mapToObj(day ->
                                Frame.of("day" + day, Project.exposure(day)).withHeader(Project.header(day)))
                        .toList()),
                List.of());
        run(store, SHARED, List.of());
        return store;
    }

    private static SeriesAnalysis run(MemoryStore store, SharedInputs shared, List<SourceList.Placed> list) {
        Channel channel = new Channel(
                ChannelKey.of(""),
                store,
                GridMap.of(Sampling.WHOLE),
                any -> shared,
                new Channel.Origin(Optional.empty(), Optional.empty()));
        Channels channels = new Channels(
                SeriesGrid.of(shared.referenceFrame().orElseThrow()), List.of(channel), List.of(), List.of());
        return SeriesAnalysis.run(
                shared,
                channels,
                new SeriesInputs(list, List.of(), false, new Standards(Optional.empty(), shared, ALONE)),
                List.of(),
                Workers.HERE,
                ALONE);
    }

    private SeriesAnalysis analyse(MemoryStore store, SharedInputs shared, String rows) throws IOException {
        SourceList list = SourceList.read(Files.writeString(folder.resolve("list.csv"), "id,x,y\n" + rows));
        return run(store, shared, list.placeOn(Header.empty()));
    }

    private SeriesAnalysis withDayFour(UnaryOperator<FrameSummary> change) throws IOException {
        TreeMap<String, StoredFrame> results = new TreeMap<>(SUBTRACTED.results());
        results.computeIfPresent("day4", (name, old) -> {
            MemoryStore.Stored was = (MemoryStore.Stored) old;
            return new MemoryStore.Stored(
                    change.apply(was.summary()), 0, was.pixels(), was.planes(), was.findings(), was.measured());
        });
        return analyse(new MemoryStore(SUBTRACTED.frames(), List.of(), results), SHARED, "var,41,39\n");
    }

    private static FrameSummary summary(FrameSummary old, double mjd, double depthFactor, List<String> warnings) {
        FrameSummary.Figures was = old.figures().orElseThrow();
        FrameSummary.Figures figures = new FrameSummary.Figures(
                was.fwhm(), was.scale(), was.sky(), depthFactor * was.depth(), was.resolution(), 1, 0, 0);
        return new FrameSummary(old.name(), old.label(), old.location(), mjd, "", null, figures, "", warnings);
    }

    private static List<Measurement> curve(SeriesAnalysis analysis, Source source) {
        return analysis.bands().get(0).read(List.of(source.column())).get(0).measurements();
    }

    @Test
    void framesInMemoryGiveTheFoldersLightCurveInTheOrderOfTime() throws IOException {
        SeriesAnalysis analysis = analyse(SUBTRACTED, SHARED, "var,41,39\n");
        Project project = Project.in(folder.resolve("project"));
        project.observe("a.fits", 1);
        double stored = Project.curve(project.run("a.fits")).get(1).differenceFlux();

        List<Measurement> curve = curve(analysis, analysis.catalogue().listed.get(0));

        assertThat(analysis.epochs()).extracting(Epoch::file).containsExactly("day1", "day3", "day4");
        assertThat(curve.get(0).flux()).isCloseTo(stored, within(0.5));
        assertThat(curve.get(2).flux()).isCloseTo(Project.flux(4) - Project.flux(0), within(900.0));
    }

    @Test
    void theVariableIsTheFirstCandidateUnderANameThatTheListDoesNotUse() throws IOException {
        Catalogue catalogue =
                analyse(SUBTRACTED, SHARED, "c7,20,20\ncc1,25,20\nccc,30,20\n").catalogue();

        Source first = catalogue.candidates.get(0);
        assertThat(first.id()).isEqualTo("ccc1");
        assertThat(first.flags()).isEmpty();
        assertThat(Math.hypot(first.position().x() - 40, first.position().y() - 38))
                .isLessThan(0.2);
        assertThat(first.referenceFlux()).isCloseTo(Project.flux(0), within(900.0));
        assertThat(catalogue.rows.get(0).flux()).isCloseTo(Project.flux(4) - Project.flux(0), within(900.0));
    }

    @Test
    void aListedSourceMovesToItsChangeUnlessThatIsForbidden() throws IOException {
        SharedInputs refining = shared(Project.SETTINGS.replace("\"refine\": 0, ", ""));

        SeriesAnalysis moved = analyse(SUBTRACTED, refining, "var,42.5,39\nfar,500,500\n");
        SeriesAnalysis forced = analyse(SUBTRACTED, SHARED, "var,42.5,39\n");

        assertThat(moved.catalogue().listed.get(0).moved()).isCloseTo(1.5, within(0.2));
        assertThat(moved.catalogue().listed.get(1).flags()).isEqualTo("no-data");
        assertThat(moved.warnings())
                .anyMatch(text -> text.startsWith("var: moved"))
                .anyMatch(text -> text.startsWith("far: outside"));
        assertThat(forced.catalogue().listed.get(0).moved()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"3, OK", "5, POOR"})
    void aFrameWhoseErrorsAreOverFourTimesTheUsualIsPoor(double factor, Epoch.Status status) throws IOException {
        SeriesAnalysis analysis = withDayFour(old -> summary(old, old.mjd(), factor, List.of()));

        assertThat(analysis.epochs())
                .extracting(Epoch::status)
                .containsExactly(Epoch.Status.OK, Epoch.Status.OK, status);
        assertThat(curve(analysis, analysis.catalogue().listed.get(0)))
                .extracting(row -> row.flags().has(Flag.POOR_FRAME))
                .containsExactly(false, false, status == Epoch.Status.POOR);
    }

    @ParameterizedTest
    @CsvSource({"2, 0.05, ''", "2, 0.06, constant stars change by 6%", "2.1, 0, 'under a PSF, the sky is 2.1 times'"})
    void aFrameIsPoorByItsFloorOrItsNoise(double noiseFactor, double floor, String words) {
        String doubt = SubtractionPass.doubt(new FrameSummary.Figures(3, 1, 300, 100, 3, noiseFactor, floor, 0));

        assertThat(doubt).startsWith(words);
        assertThat(doubt.isEmpty()).isEqualTo(words.isEmpty());
    }

    @Test
    void framesWithNoTimeOrAnothersAreNamed() throws IOException {
        assertThat(withDayFour(old -> old).warnings()).noneMatch(text -> text.contains("time"));
        assertThat(withDayFour(old -> summary(old, Double.NaN, 1, List.of())).warnings())
                .anyMatch(text -> text.startsWith("day4: no time"));
        assertThat(withDayFour(old -> summary(old, Project.FIRST_MJD + 1, 1, List.of("day4: 12 hot pixels")))
                        .warnings())
                .anyMatch(text -> text.startsWith("day4: another frame has the same time"))
                .contains("day4: 12 hot pixels");
    }

    @Test
    void aSoundSeriesWarnsOnlyOfItsSettingsAndComparesEachStarOnce() throws IOException {
        SeriesAnalysis analysis = withDayFour(old -> old);

        assertThat(analysis.warnings()).allMatch(text -> text.contains("a kernel of radius 3"));
        assertThat(analysis.catalogue().comparison)
                .extracting(Source::position)
                .containsExactlyElementsOf(SHARED.reference().wholeStars().stream()
                        .map(star -> new PixelPosition(star.x(), star.y()))
                        .toList());
    }

    @ParameterizedTest
    @CsvSource({
        "R, '', 0, ''",
        "R, V, 0, 'the light curves mix the filters R, V'",
        "'', '', 3, day2: the difference has too many peaks"
    })
    void mixedFiltersAndCrowdedDifferencesAreNamed(String first, String second, int passedOver, String words) {
        List<Epoch> epochs = IntStream.of(1, 2)
                .mapToObj(day -> new Epoch(
                        new FrameSummary(
                                "day" + day,
                                "day" + day,
                                ImageLocation.of(Path.of("day" + day)),
                                day,
                                day == 1 ? first : second,
                                null,
                                new FrameSummary.Figures(3, 1, 300, 100, 3, 1, 0, day == 1 ? 0 : passedOver),
                                "",
                                List.of()),
                        Optional.empty(),
                        ""))
                .toList();

        assertThat(Epochs.warnings(epochs)).hasSize(words.isEmpty() ? 0 : 1).allMatch(text -> text.startsWith(words));
    }

    @Test
    void onlyAFluxAboveItsErrorHasAMagnitude() throws IOException {
        SeriesResult result =
                new SeriesResult(analyse(SUBTRACTED, SHARED, "var,41,39\nfar,500,500\n"), Optional.empty());

        LightCurve.Point star = result.curve(result.listed().get(0)).points().get(0);
        assertThat(star.magnitude()).isCloseTo(25 - 2.5 * Math.log10(Project.flux(1)), within(0.05));
        assertThat(star.magnitudeError()).isCloseTo(1.0857 * star.fluxError() / star.flux(), within(1e-4));
        assertThat(star.flags()).isEmpty();
        assertThat(result.curve(result.listed().get(1)).points().get(0).magnitude())
                .isNaN();
    }

    @Test
    void anAnchorAndAReferenceAreRefusedTogether() throws IOException {
        Project project = Project.in(folder);
        SeriesRequest both = project.request("a.fits").withAnchor(ImageLocation.of(project.observe("a.fits", 1)));

        assertThatThrownBy(() -> project.run(both)).hasMessageContaining("an anchor is for building a reference");
    }

    @Test
    void aFrameThatCannotBeUsedHasItsReasonAndNoRows() throws IOException {
        List<Frame> frames = new ArrayList<>(SUBTRACTED.frames().values());
        frames.add(Frame.of("shutter", Image.floats(Project.reference().grid(), (x, y) -> 0))
                .withHeader(Project.header(2)));

        SeriesAnalysis analysis = analyse(
                new MemoryStore(FrameCache.locate(frames), List.of(), SUBTRACTED.results()), SHARED, "var,41,39\n");

        Epoch failed = analysis.epochs().get(1);
        assertThat(failed.status()).isEqualTo(Epoch.Status.FAILED);
        assertThat(failed.reason()).contains("shutter");
        assertThat(failed.location()).isEqualTo(ImageLocation.of(Path.of("shutter")));
        assertThat(curve(analysis, analysis.catalogue().listed.get(0))).hasSize(3);
    }
}
