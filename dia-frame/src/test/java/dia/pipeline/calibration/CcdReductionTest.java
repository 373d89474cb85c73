package dia.pipeline.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dia.api.Grid;
import dia.api.Image;
import dia.api.MaskBit;
import dia.api.io.Card;
import dia.api.io.Frame;
import dia.api.io.FrameOutline;
import dia.core.run.Execution;
import dia.pipeline.header.Headers;
import dia.pipeline.statistics.Robust;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CcdReductionTest {
    private static final Execution HERE = Execution.sequential();

    private final Camera camera = new Camera(1);

    private static Calibration with(List<List<Frame>> sets) {
        return new CcdReduction()
                .prepare(() -> sets.stream()
                        .flatMap(List::stream)
                        .map(frame -> CalibrationFrame.of(FrameKind.of(frame.header()), frame))
                        .toList());
    }

    /** Each pixel's error over its standard deviation, once a common factor is taken out. */
    private static double[] pulls(Frame frame, IntToDoubleFunction truth) {
        double[] values = frame.pixels().toDoubleArray();
        double[] variance = frame.variance().orElseThrow().toDoubleArray();
        double scale = Robust.median(IntStream.range(0, values.length)
                .mapToDouble(i -> values[i] / truth.applyAsDouble(i))
                .toArray());
        assertThat(scale).isCloseTo(1, within(0.05));
        return IntStream.range(0, values.length)
                .mapToDouble(i -> (values[i] - scale * truth.applyAsDouble(i)) / Math.sqrt(variance[i]))
                .toArray();
    }

    private static void assertIsNoise(Frame frame, IntToDoubleFunction truth) {
        double[] pulls = pulls(frame, truth);
        assertThat(Math.sqrt(
                        Arrays.stream(pulls).map(pull -> pull * pull).average().orElseThrow()))
                .isCloseTo(1, within(0.05));
        assertThat(Arrays.stream(pulls).map(Math::abs).max().orElseThrow()).isLessThan(6);
    }

    @Property(tries = 12, seed = "3")
    void aLightIsLeftWithTheNoiseThatItsVarianceSays(
            @ForAll long seed,
            @ForAll @IntRange(min = 2, max = 9) int count,
            @ForAll @IntRange(min = 40, max = 300) int seconds) {
        Camera own = new Camera(seed);
        Calibration calibration =
                with(List.of(own.set("Bias", count, 0, 0, ""), own.set("Dark", count, 0, seconds, ""), own.flats("")));

        Frame light = calibration.apply(own.light(""), HERE);

        assertIsNoise(light, i -> Camera.SKY);
        assertThat(light.header().text("CALSTAT")).contains("BDF");
        assertThat(light.notes()).isEmpty();
    }

    @Test
    void darksAloneServeLightsOfTheirOwnExposure() {
        Frame light = with(List.of(camera.darks(60, ""), camera.darks(300, ""))).apply(camera.light(""), HERE);

        assertIsNoise(light, camera::lit);
        assertThat(light.header().text("DIADARK").orElseThrow()).startsWith("dark-60s-");
    }

    @Test
    void aDarkIsNotScaledWithoutABias() {
        Frame raw = camera.light("");

        Frame light = with(List.of(camera.darks(120, ""))).apply(raw, HERE);

        assertThat(light.pixels().toFloatArray()).isEqualTo(raw.pixels().toFloatArray());
        assertThat(light.notes()).singleElement().asString().contains("120 s, not 60", "cannot be scaled");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Dark|XBINNING=2|XBINNING=1|binning 2x2, not 1x1",
                "Dark|GAIN=100|GAIN=0|gain 100, not 0",
                "Dark|CCD-TEMP=-10|CCD-TEMP=-4.5|temperature -10, not -4.5",
                "Bias|OFFSET=30|OFFSET=50|offset 30, not 50",
                "Flat|FILTER=r|FILTER=R|filter r, not R"
            })
    void whatDoesNotMatchIsNotUsedAndIsNamed(String kind, String ofSet, String ofLight, String cause) {
        Frame light = with(List.of(camera.set(kind, 3, kind.equals("Flat") ? 20_000 : 0, 60, ";" + ofSet)))
                .apply(camera.light(";" + ofLight), HERE);

        assertThat(light.header().text("CALSTAT")).isEmpty();
        assertThat(light.notes()).anyMatch(note -> note.contains(cause));
    }

    @Test
    void eachLightGetsTheFlatOfItsFilterAndNight() {
        Camera dusty = new Camera(2);
        List<Frame> others = Stream.concat(
                        dusty.flats(";FILTER=V;MJD-OBS=60000.0").stream(),
                        dusty.flats(";FILTER=B;MJD-OBS=60005.0").stream())
                .toList();
        Calibration calibration =
                with(List.of(camera.biases(), camera.darks(60, ""), others, camera.flats(";FILTER=V;MJD-OBS=60004.8")));

        assertIsNoise(calibration.apply(camera.light(";FILTER=V;MJD-OBS=60005.1"), HERE), i -> Camera.SKY);
    }

    @Test
    void storedMastersGiveTheSamePixelsAndSpareTheirFrames() {
        List<List<Frame>> sets = List.of(camera.biases(), camera.darks(120, ""), camera.flats(""));
        Frame raw = camera.light("");
        Frame first = with(sets).apply(raw, HERE);
        List<Frame> masters = with(sets).masters(List.of(new FrameOutline(Camera.GRID, false, raw.header())), HERE);
        List<CalibrationFrame> unread = sets.stream()
                .flatMap(List::stream)
                .map(frame -> CalibrationFrame.of(
                        FrameKind.of(frame.header()),
                        frame.name(),
                        new FrameOutline(Camera.GRID, false, frame.header()),
                        () -> {
                            throw new AssertionError(frame.name());
                        }))
                .toList();

        Frame alone = with(List.of(masters)).apply(raw, HERE);
        Frame beside = new CcdReduction()
                .prepare(() -> Stream.concat(
                                unread.stream(),
                                masters.stream()
                                        .map(master -> CalibrationFrame.of(FrameKind.of(master.header()), master)))
                        .toList())
                .apply(raw, HERE);

        assertThat(masters).hasSize(3);
        for (Frame again : List.of(alone, beside)) {
            assertThat(again.pixels().toFloatArray()).isEqualTo(first.pixels().toFloatArray());
            assertThat(again.variance().orElseThrow().toFloatArray())
                    .isEqualTo(first.variance().orElseThrow().toFloatArray());
            assertThat(again.header().cards()).isEqualTo(first.header().cards());
        }
    }

    @Test
    void anotherProgramsMastersAreUnderstood() {
        List<Frame> masters = with(List.of(camera.biases(), camera.darks(120, "")))
                .masters(
                        List.of(new FrameOutline(
                                Camera.GRID, false, camera.light("").header())),
                        HERE);
        Image bias = masters.get(0).pixels();
        Image dark = masters.get(1).pixels();
        Frame scaled = Frame.of("bias", bias.with((x, y) -> bias.get(x, y) / 65_535))
                .withHeader(Headers.of("IMAGETYP=Master Bias"));
        Frame freed = Frame.of("dark", dark.with((x, y) -> dark.get(x, y) - bias.get(x, y)))
                .withHeader(Headers.of("IMAGETYP=Master Dark;EXPTIME=120"));
        Calibration calibration = with(List.of(List.of(scaled, freed)));

        assertIsNoise(calibration.apply(camera.light(""), HERE), camera::lit);
        assertThat(calibration.warnings()).singleElement().asString().contains("65535");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"CALSTAT=BDF", "FLATCOR=Oct 3 Flat field image is flat.fits", "L1STATFL=1", "FLATCORR=COMPLETE"})
    void aFrameThatSaysItIsCalibratedIsLeftAlone(String card) {
        Frame light = camera.light(";" + card);

        assertThat(with(List.of(camera.biases(), camera.flats(""))).apply(light, HERE))
                .isSameAs(light);
    }

    @Test
    void aFrameIsNotCalibratedTwiceEvenIfItsHeaderForgets() {
        Calibration calibration = with(List.of(camera.biases(), camera.flats("")));
        Frame raw = camera.light("");
        Frame once = calibration.apply(raw, HERE);

        Frame twice = calibration.apply(once.withHeader(raw.header()), HERE);

        assertThat(twice.pixels()).isSameAs(once.pixels());
        assertThat(twice.notes()).singleElement().asString().contains("seems to have been already");
    }

    @Test
    void aFrameWithOnlyItsBiasOffGetsTheRest() {
        List<Frame> biases = camera.biases();
        Frame half = with(List.of(biases)).apply(camera.light(""), HERE);

        assertIsNoise(
                with(List.of(biases, camera.darks(60, ""), camera.flats(""))).apply(half, HERE), i -> Camera.SKY);
    }

    @Test
    void aGainThatThePixelsContradictIsOverruled() {
        Frame raw = camera.light("");

        Frame light = with(List.of(camera.biases(), camera.darks(60, ""), camera.flats("")))
                .apply(raw.withHeader(raw.header().with(Card.of("EGAIN", 32.0, ""))), HERE);

        assertThat(Robust.sigma(pulls(light, i -> Camera.SKY))).isCloseTo(1, within(0.06));
        assertThat(light.notes()).singleElement().asString().contains("gain is 32");
    }

    @Test
    void saturatedAndDeadPixelsAreMarkedAndABurntFlatIsLeftOut() {
        List<Frame> flats = new ArrayList<>();
        for (Frame flat : camera.flats("")) {
            flats.add(Frame.of(
                            flat.name(),
                            flat.pixels()
                                    .with((x, y) -> x == 5 && y == 6
                                            ? 500
                                            : flat.pixels().get(x, y)))
                    .withHeader(flat.header()));
        }
        flats.add(camera.expose("Flat", 70_000, 3, ""));
        Frame raw = camera.light("");
        Calibration calibration = with(List.of(camera.biases(), flats));

        Frame light = calibration.apply(
                Frame.of(
                                "light",
                                raw.pixels()
                                        .with((x, y) -> x == 9 && y == 9
                                                ? 65_535
                                                : raw.pixels().get(x, y)))
                        .withHeader(raw.header()),
                HERE);

        assertThat(light.mask().orElseThrow().has(9, 9, MaskBit.SATURATED)).isTrue();
        assertThat(light.mask().orElseThrow().has(5, 6, MaskBit.BAD)).isTrue();
        assertThat(light.pixels().get(5, 6)).isNaN();
        assertThat(calibration.warnings()).singleElement().asString().contains("nearly saturated");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theOverscanIsTakenOffAndTheCoordinatesFollowTheTrim(boolean alongTheSide) {
        Image pixels = Image.floats(
                new Grid(60, 60),
                (x, y) -> (alongTheSide ? 400 + y : 400 + x) + ((alongTheSide ? x : y) < 10 ? 0 : 70));
        String sections =
                alongTheSide ? "BIASSEC=[1:10,1:60];TRIMSEC=[11:60,1:60]" : "BIASSEC=[1:60,1:10];DATASEC=[1:60,11:60]";
        Calibration calibration = with(List.of());

        Frame light = calibration.apply(
                Frame.of("raw", pixels).withHeader(Headers.of(sections + ";CRPIX1=30;CRPIX2=40")), HERE);

        assertThat(light.pixels().grid()).isEqualTo(alongTheSide ? new Grid(50, 60) : new Grid(60, 50));
        assertThat(light.pixels().toFloatArray()).containsOnly(70);
        assertThat(List.of(
                        light.header().number("CRPIX1").orElseThrow(),
                        light.header().number("CRPIX2").orElseThrow()))
                .isEqualTo(alongTheSide ? List.of(20.0, 40.0) : List.of(30.0, 30.0));
        assertThat(calibration.apply(light, HERE).pixels().toFloatArray())
                .isEqualTo(light.pixels().toFloatArray());
    }

    @Property(tries = 200, seed = "4")
    void aSectionIsReadAsItIsWrittenOrNotAtAll(
            @ForAll @IntRange(max = 9000) int left,
            @ForAll @IntRange(min = 1, max = 9000) int width,
            @ForAll String other) {
        Section section = new Section(left, width, new Grid(width, left + 1));

        assertThat(Section.parse(section.toString())).contains(section);
        assertThat(Section.parse("x" + other)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "IMAGETYP=Bias Frame,BIAS",
        "IMAGETYP=zero,BIAS",
        "IMAGETYP=DARKFLAT,DARK",
        "FRAMETYP=Flat,FLAT",
        "FRAME=Dark,DARK",
        "OBSTYPE=SKYFLAT,FLAT",
        "IMAGETYP=Light Frame;OBJECT=flat,LIGHT",
        "OBJECT=Dark Horse Nebula,LIGHT",
        "OBJECT=dome flat,FLAT",
        "FRAME=12;OBJECT=bias,BIAS",
        "OBSTYPE=EXPOSE,LIGHT"
    })
    void aFramesKindIsInItsHeader(String cards, FrameKind kind) {
        assertThat(FrameKind.of(Headers.of(cards))).isEqualTo(kind);
    }
}
