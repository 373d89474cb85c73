package dia.pipeline.align;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dia.api.ConfigurationException;
import dia.api.DataException;
import dia.api.Grid;
import dia.api.Image;
import dia.api.io.Card;
import dia.api.io.Frame;
import dia.api.io.Header;
import dia.api.plugin.Options;
import dia.core.run.Execution;
import dia.pipeline.align.AlignOptions.Method;
import dia.pipeline.align.AlignOptions.Source;
import dia.pipeline.inspect.Inspection;
import dia.pipeline.inspect.InspectionSettings;
import dia.pipeline.inspect.Inspector;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AlignerTest {
    private static final Grid GRID = new Grid(280, 260);
    private static final Views SHIFTED = new Views(GRID, Transform.shift(GRID, 21.3, -12.6), 200, 1);
    private static final Inspection REFERENCE = SHIFTED.reference();
    private static final Inspection TARGET = SHIFTED.target();

    private static Alignment align(Views views) {
        return Aligner.align(views.reference(), views.target(), Options.none());
    }

    @Test
    void aShiftMovesByWholePixels() {
        Alignment alignment = Aligner.align(REFERENCE, TARGET, Options.none());
        assertThat(SHIFTED.error(alignment.transform())).isLessThan(0.02);
        assertThat(alignment.transform().degree()).isZero();
        assertThat(alignment.method()).isEqualTo(Method.WHOLE_PIXELS);
        assertThat(alignment.remainder().largest()).isCloseTo(0.5, within(0.02));
        assertThat(alignment.fluxRatio().orElseThrow()).isCloseTo(0.8, within(0.02));
        assertThat(alignment.overlap()).isCloseTo(0.88, within(0.02));
        assertThat(alignment.summary()).contains("shifted by (-21.", "whole pixels");
        assertThat(alignment.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "0.05, 1, false, 200, WHOLE_PIXELS",
        "90, 1, false, 200, WHOLE_PIXELS",
        "0, 1, true, 200, WHOLE_PIXELS",
        "180.6, 1, false, 200, LANCZOS",
        "-133, 1, true, 3000, LANCZOS",
        "17, 1, false, 7, LANCZOS",
        "40, 0.4, true, 60, LANCZOS",
        "-70, 2.5, false, 700, LANCZOS"
    })
    void findsAnyTurnMirrorAndScale(double degrees, double scale, boolean mirrored, int stars, Method method) {
        Grid other = new Grid(300, 310);
        Views views = new Views(other, Views.turned(other, GRID, degrees, scale, mirrored), stars, 2);
        Alignment alignment = align(views);
        Jacobian slope = alignment.transform().jacobian();
        assertThat(views.error(alignment.transform())).isLessThan(0.08);
        assertThat(alignment.method()).isEqualTo(method);
        assertThat(slope.isMirrored()).isEqualTo(mirrored);
        assertThat(Math.IEEEremainder(slope.rotationDegrees() - degrees, 360)).isCloseTo(0, within(0.02));
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 3", "11, 1, 4", "11, 1, 5", "0, 1.15, 6", "0, 1.15, 7"})
    void followsDistortionAndOblongPixelsToTheCorners(double pixels, double stretch, long seed) {
        Transform turned = Views.turned(GRID, GRID, 25 * seed, 1, false).then(new Jacobian(stretch, 0, 0, 1));
        Views views = new Views(GRID, Views.distorted(turned, pixels), 300, seed);
        assertThat(views.error(align(views).transform())).isLessThan(0.1);
    }

    @Test
    void findsASharedCornerAndSaysHowSmallItIs() {
        Views views = new Views(GRID, Transform.shift(GRID, 190.2, -180), 400, 3);
        Alignment alignment = align(views);
        assertThat(views.error(alignment.transform())).isLessThan(0.05);
        assertThat(alignment.warnings()).singleElement().asString().contains("covers only 10%");
    }

    @ParameterizedTest
    @CsvSource({"5, 1", "30, 1", "300, 1", "2000, 1", "80, 0.25"})
    void refusesAnotherField(int stars, double scale) {
        Transform truth = Views.turned(GRID, GRID, 0, scale, false);
        Inspection reference = new Views(GRID, truth, stars, 4).reference();
        Inspection target = new Views(GRID, truth, stars, 5).target();
        assertThatThrownBy(() -> Aligner.align(reference, target, Options.none()))
                .isInstanceOf(DataException.class)
                .hasMessageContainingAll("reference.fits and target.fits", "different fields", "align.from");
    }

    @Test
    void starsThatFallInTheOtherFramesGapsAreNotMisaligned() {
        Views views = new Views(GRID, Transform.shift(GRID, 0, 0), 900, 6);
        List<Inspection> frames = new ArrayList<>();
        for (Inspection whole : List.of(views.reference(), views.target())) {
            int phase = 20 * frames.size();
            Image barred = whole.repaired()
                    .with((x, y) -> x < 160 && (y + phase) % 40 < 19
                            ? Double.NaN
                            : whole.repaired().get(x, y));
            frames.add(Inspector.inspect(
                    Frame.of(whole.name(), barred), InspectionSettings.defaults(), Execution.sequential()));
        }
        assertThat(Aligner.align(frames.get(0), frames.get(1), Options.none()).warnings())
                .noneMatch(warning -> warning.contains("do not line up"));
    }

    @Test
    void refusesAMosaicWhoseHalvesMoveApart() {
        Views views = new Views(GRID, Transform.shift(GRID, 0, 0), 400, 6);
        Image whole = views.target().repaired();
        Image split = Image.floats(GRID, (x, y) -> whole.get(x, x < 160 ? y : (y + 60) % GRID.height()));
        Inspection target =
                Inspector.inspect(Frame.of("mosaic", split), InspectionSettings.defaults(), Execution.sequential());
        assertThatThrownBy(() -> Aligner.align(views.reference(), target, Options.none()))
                .isInstanceOf(DataException.class)
                .hasMessageContainingAll("do not line up", "one detector at a time");
    }

    @Test
    void hotPixelsThatStayPutDoNotOutvoteTheStars() {
        Views views = new Views(GRID, Transform.shift(GRID, 7.3, 4.6), 8, 8);
        Inspection reference = withHotPixels(views.reference(1.5, Header.empty()));
        Inspection target = withHotPixels(views.target(1.6, Header.empty()));
        assertThat(target.stars()).hasSizeGreaterThan(50);
        assertThat(views.error(Aligner.align(reference, target, Options.none()).transform()))
                .isLessThan(0.1);
    }

    private static Inspection withHotPixels(Inspection clean) {
        Random random = new Random(1);
        float[] pixels = clean.repaired().toFloatArray();
        for (int k = 0; k < 200; k++) {
            pixels[random.nextInt(pixels.length)] += 400 + 600 * random.nextFloat();
        }
        return Inspector.inspect(
                Frame.of("hot", Image.wrap(GRID, pixels)), InspectionSettings.defaults(), Execution.sequential());
    }

    @Test
    void followsTheStarsAgainstWrongWorldCoordinates() {
        Inspection reference = SHIFTED.reference(3, Views.world(100, 100));
        Inspection target = SHIFTED.target(4, Views.world(100, 140));
        Alignment alignment = Aligner.align(reference, target, Options.none());
        assertThat(SHIFTED.error(alignment.transform())).isLessThan(0.02);
        assertThat(alignment.warnings()).singleElement().asString().contains("disagree", "34.7 pixels");

        Alignment believed = Aligner.align(reference, target, Options.of(AlignOptions.FROM, Source.WCS));
        assertThat(believed.transform().dy().get(0)).isCloseTo(-40, within(1e-3));
        assertThat(believed.warnings()).singleElement().asString().contains("do not line up");
    }

    @Test
    void worldCoordinatesLeadToPixelsBinnedTwoByOne() {
        Views views = new Views(GRID, Transform.shift(GRID, 0, 0).then(new Jacobian(0.5, 0, 0, 1)), 100, 9);
        Header binned = Views.world(144, 128).with(Card.of("CD1_1", -0.000555556, ""));
        Alignment alignment =
                Aligner.align(views.reference(3, binned), views.target(4, Views.world(140, 130)), Options.none());
        assertThat(views.error(alignment.transform())).isLessThan(0.1);
    }

    @Test
    void oneStarConfirmsWorldCoordinatesButProvesNothingAlone() {
        Views views = new Views(GRID, Transform.shift(GRID, 5.4, 2), 1, 7);
        Alignment alignment = Aligner.align(
                views.reference(3, Views.world(105, 102)), views.target(4, Views.world(100, 100)), Options.none());
        assertThat(views.error(alignment.transform())).isLessThan(0.1);
        assertThat(alignment.warnings()).contains("the alignment rests on 1 star");
        assertThatThrownBy(() -> Aligner.align(views.reference(), views.target(4, Header.empty()), Options.none()))
                .isInstanceOf(DataException.class)
                .hasMessageContaining("too few stars");
    }

    @Test
    void theRecordRepeatsAnAlignment() {
        Alignment first = Aligner.align(REFERENCE, TARGET, Options.of(AlignOptions.DEGREE, 2));
        Alignment again = Aligner.align(REFERENCE, TARGET, first.recorded());
        assertThat(first.transform().degree()).isEqualTo(2);
        assertThat(again.recorded()).isEqualTo(first.recorded());
        assertThat(again.summary()).isEqualTo(first.summary());
    }

    @Test
    void impossibleSettingsAreNamed() {
        assertThatThrownBy(() -> Aligner.align(REFERENCE, TARGET, Options.of(AlignOptions.FROM, Source.WCS)))
                .hasMessageContaining("reference.fits has no usable world coordinates");
        assertThatThrownBy(() -> Aligner.align(REFERENCE, TARGET, Options.of(AlignOptions.DX, List.of(900.0))))
                .hasMessageContaining("do not overlap");
        assertThatThrownBy(() -> Aligner.align(REFERENCE, TARGET, Options.of(AlignOptions.DX, List.of(0.0, -280.0))))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining("align.dx");
    }
}
