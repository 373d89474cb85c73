package dia.pipeline.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dia.api.ConfigurationException;
import dia.api.DataException;
import dia.api.Grid;
import dia.api.Image;
import dia.api.io.Card;
import dia.api.io.Frame;
import dia.pipeline.measuring.Plates;
import dia.pipeline.photometry.Scenes;
import dia.pipeline.stack.Stack;
import dia.pipeline.stack.StackJob;
import dia.pipeline.wcs.PixelPosition;
import dia.pipeline.wcs.Wcs;
import dia.testkit.sky.Exposure;
import dia.testkit.sky.Psf;
import dia.testkit.sky.Sky;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a series finds by itself, and whether it measures the source that was meant. */
class SeriesCandidatesTest {
    private static final Sky STARS =
            Sky.of(new Grid(130, 120), 4).withMargin(15).withStars(45, 2e4, 2e5);
    private static final PixelPosition PLACE = new PixelPosition(60, 62);

    private static Sky with(DoubleUnaryOperator flux) {
        return Sky.of(STARS.grid(), 0)
                .with(STARS.sources().stream()
                        .filter(star -> Math.hypot(star.x() - PLACE.x(), star.y() - PLACE.y()) > 16)
                        .toArray(dia.testkit.sky.Source[]::new))
                .with(dia.testkit.sky.Source.variable(PLACE.x(), PLACE.y(), flux));
    }

    private static Frame frame(int day, Image pixels) {
        return Frame.of("day" + day, pixels)
                .withHeader(Scenes.frame(pixels).header().with(Card.of("MJD-OBS", 60_000.5 + day, "")));
    }

    private static Frame frame(int day, Sky sky, double fwhm, double dx, double dy) {
        Exposure exposure =
                Exposure.of(Psf.moffat(fwhm, 4), 400).shifted(dx, dy).at(day);
        return frame(day, sky.observe(exposure, Scenes.CCD, day).image());
    }

    private static List<Frame> days(int count, IntFunction<Frame> frame) {
        return IntStream.range(0, count).mapToObj(frame).toList();
    }

    private static SeriesResult run(String settings, SeriesFrames frames) {
        return SeriesJob.fromJson(settings).run(frames, Scenes.HERE);
    }

    @Test
    void aDipThatLeavesNoPeakIsFirstAmongWarmPixelsWhichAreNotListed() {
        Sky sky = with(day -> day >= 5 && day < 11 ? 197_600 : 200_000);
        Random random = new Random(1);
        Image warm = Image.floats(STARS.grid(), (x, y) -> random.nextDouble() < 0.005 ? 60 + random.nextInt(500) : 0);
        List<Frame> frames = days(16, day -> {
            Image pixels = frame(day, sky, 1.9 + 0.1 * (day % 4), -0.9 * day, 0.4 * day)
                    .pixels();
            return frame(day, pixels.with((x, y) -> pixels.get(x, y) + warm.get(x, y)));
        });

        SeriesResult result = run("{}", SeriesFrames.of(frames).withAnchor(frames.get(0)));

        assertThat(result.candidates()).hasSizeLessThan(6).allMatch(one -> one.significance() >= 5);
        assertThat(result.candidates())
                .filteredOn(one -> one.flags().isEmpty())
                .singleElement()
                .satisfies(host -> {
                    assertThat(host.position().x()).isCloseTo(PLACE.x(), within(0.3));
                    assertThat(host.position().y()).isCloseTo(PLACE.y(), within(0.3));
                });
        assertThat(result.comparisonStars().stream().flatMap(star -> result.curve(star).points().stream()))
                .anyMatch(row -> row.flags().contains("hot-pixel"));
    }

    @Test
    void aPositionBesideAStarMeansThatStarUnlessItHasOneOfItsOwnOrIsFromAnotherFrame() {
        Sky sky = with(day -> 200_000)
                .with(dia.testkit.sky.Source.star(70, 70, 150_000), dia.testkit.sky.Source.star(72.3, 70, 50_000));
        List<Frame> frames = days(3, day -> frame(day, sky, day == 0 ? 3.2 : 2.6, day == 0 ? -7 : 0, 0));
        SeriesFrames listed = SeriesFrames.of(frames)
                .withSource("clicked", new PixelPosition(61.3, 63.2))
                .withSource("companion", new PixelPosition(72.3, 70))
                .withSource("elsewhere", new PixelPosition(53, 62));

        SeriesResult result = run("{}", listed);

        assertThat(result.listed().get(0).meanFlux()).isCloseTo(200_000, within(8000.0));
        assertThat(result.listed().get(1).moved()).isLessThan(0.5);
        assertThat(result.warnings()).anyMatch(text -> text.contains("elsewhere") && text.contains("--anchor"));
    }

    @Test
    void aReferenceThatHoldsTheSupernovaSaysSoAndOneFromBeforeItDoesNotHoldIt() {
        Sky sky = with(day -> day < 2 ? 1 : 20_000);
        SeriesFrames frames =
                SeriesFrames.of(days(4, day -> frame(day, sky, 3, 0, 0))).withSource("SN", PLACE);

        SeriesResult early = run("{\"stacking\": {\"before\": \"2023-02-27\"}}", frames);

        assertThat(run("{}", frames).warnings())
                .anyMatch(text -> text.startsWith("SN (") && text.contains("stacking.before"));
        assertThat(early.warnings()).noneMatch(text -> text.contains("SN"));
        assertThat(early.curve(early.listed().get(0)).points().get(3).differenceFlux())
                .isCloseTo(20_000, within(900.0));
    }

    @ParameterizedTest
    @CsvSource({"60001, 2023-02-28T01:30, day1 day2", "60003, 60001, day0 day3"})
    void framesAreChosenByDate(String after, String before, String names) {
        Stack stack = StackJob.fromJson(
                        "{\"stacking\": {\"after\": \"" + after + "\", \"before\": \"" + before + "\"}}")
                .stack(days(4, day -> frame(day, STARS, 3, 0, 0)), Scenes.HERE);

        assertThat(stack.members())
                .extracting(member -> member.location().toString())
                .containsExactlyInAnyOrder(names.split(" "));
    }

    @Test
    void aDateThatIsNoneOrLeavesNoFrameIsRefused() {
        List<Frame> frames = List.of(frame(0, STARS, 3, 0, 0));

        assertThatThrownBy(() -> StackJob.fromJson("{\"stacking\": {\"after\": \"25/2/23\"}}")
                        .stack(frames, Scenes.HERE))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining("stacking.after");
        assertThatThrownBy(() -> StackJob.fromJson("{\"stacking\": {\"before\": \"59000\"}}")
                        .stack(frames, Scenes.HERE))
                .isInstanceOf(DataException.class)
                .hasMessageContaining("MJD 60000.500");
    }

    /** The anchor is so much the sharpest that no other frame goes into the stack. */
    @ParameterizedTest
    @CsvSource({"0, false", "20, true", "NaN, true"})
    void anAnchorsWcsGivesWayIfItIsMissingOrOutvoted(double error, boolean replaced) {
        List<Frame> frames = days(4, day -> {
            Frame bare = frame(day, STARS, day == 0 ? 2.5 : 4.2, 2 * day, -day);
            return day == 0 && Double.isNaN(error)
                    ? bare
                    : Plates.solved(bare, "TAN-SIP", 30 + 2 * day + (day == 0 ? error : 0), 40 - day);
        });

        Stack stack = StackJob.fromJson("{}").stack(frames, Scenes.HERE);

        Wcs truth = Wcs.of(Plates.solved(Scenes.frame(frames.get(0).pixels()), "TAN-SIP", 30, 40)
                        .header())
                .orElseThrow();
        Wcs found = Wcs.of(stack.frame().header()).orElseThrow();
        assertThat(found.toSky(120, 5)
                        .orElseThrow()
                        .arcsecondsTo(truth.toSky(120, 5).orElseThrow()))
                .isLessThan(0.1);
        assertThat(stack.warnings().stream().anyMatch(text -> text.contains("outvoted")))
                .isEqualTo(replaced);
    }
}
