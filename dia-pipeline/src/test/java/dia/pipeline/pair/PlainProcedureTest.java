package dia.pipeline.pair;

import static dia.pipeline.pair.PlainPair.GRID;
import static dia.pipeline.pair.PlainPair.REFERENCE;
import static dia.pipeline.pair.PlainPair.TARGET;
import static dia.pipeline.pair.PlainPair.subtract;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import dia.api.ConfigurationException;
import dia.api.DataException;
import dia.api.Grid;
import dia.api.Image;
import dia.api.Mask;
import dia.api.MaskBit;
import dia.api.io.Card;
import dia.api.io.Frame;
import dia.api.io.Header;
import dia.core.model.Term;
import dia.core.wiring.PartKind;
import dia.pipeline.configuration.ExtraPlane;
import dia.pipeline.configuration.Keys;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlainProcedureTest {
    private static final PairResult PLAIN = subtract(REFERENCE, TARGET);
    private static final Image ONE_PIXEL = Image.floats(GRID, (x, y) -> x == 40 && y == 30 ? 1 : 0);

    @TempDir
    Path folder;

    @Test
    void theScaleIsRecoveredAndOnlyNoiseIsLeft() {
        assertThat(PLAIN.photometricScale()).isCloseTo(PlainPair.SCALE, within(0.01));
        assertThat(PLAIN.solution().scale().coefficient(new Term(1, 0))).isCloseTo(0.1, within(0.03));
        assertThat(PLAIN.reducedChiSquared().orElseThrow()).isCloseTo(1, within(0.06));
        assertThat(PLAIN.parameters()).isEqualTo(37 * 3 + 3);
        assertThat(PLAIN.image().get(40, 30) + PLAIN.plane(ExtraPlane.MODEL).get(40, 30))
                .isCloseTo(TARGET.pixels().get(40, 30), within(0.01));
    }

    @Test
    void theHeaderFillsInOnlyWhatWasNotGiven() {
        PairResult given = subtract(REFERENCE, TARGET, "noise.gain=8");

        assertThat(PLAIN.choices()).anyMatch(choice -> choice.contains("gain 2.0") && choice.contains("GAIN"));
        assertThat(given.configuration().describe(PartKind.NOISE)).contains("\"gain\": 8", "\"readNoise\": 5");
        assertThat(given.variance().get(40, 30) / PLAIN.variance().get(40, 30)).isCloseTo(0.25, within(0.01));
    }

    @Test
    void aGainIsNeverGuessed() {
        assertThatExceptionOfType(ConfigurationException.class)
                .isThrownBy(() -> subtract(REFERENCE, TARGET.withHeader(Header.empty())))
                .withMessageContainingAll("noise.gain", "target", "--set noise.gain=");
    }

    @Test
    void eachFrameHasItsOwnSaturationLevel() {
        Frame clipped = REFERENCE.withHeader(Header.empty().with(Card.of("SATURATE", 5000.0, "")));

        PairResult fromHeader = subtract(clipped, TARGET);
        PairResult turnedOff = subtract(clipped, TARGET, "saturation=null");

        assertThat(count(fromHeader.mask(), MaskBit.REFERENCE_SATURATED)).isPositive();
        assertThat(count(fromHeader.mask(), MaskBit.SATURATED)).isZero();
        assertThat(turnedOff.image().toFloatArray()).isEqualTo(PLAIN.image().toFloatArray());
    }

    @Test
    void attachedPlanesAreUsedOnlyOnRequestAndOtherwiseMentioned() {
        Frame target = TARGET.withMask(Mask.whereNonZero(ONE_PIXEL)).withVariance(Image.floats(GRID, (x, y) -> 900));

        PairResult unasked = subtract(REFERENCE, target);
        PairResult asked = subtract(REFERENCE, target, "masks.attached=true", "noise.attachedVariance=true");

        assertThat(unasked.image().toFloatArray()).isEqualTo(PLAIN.image().toFloatArray());
        assertThat(String.join("\n", unasked.warnings())).contains("masks.attached", "noise.attachedVariance");
        assertThat(asked.mask().has(40, 30, MaskBit.BAD)).isTrue();
        assertThat(asked.variance().get(50, 50)).isEqualTo(900);
    }

    @Test
    void aBadReferencePixelSpoilsTheKernelsFootprint() throws IOException {
        Path mask = PlainPair.save(folder.resolve("mask.fits"), Header.empty(), ONE_PIXEL);

        assertThat(count(subtract(REFERENCE, TARGET, "masks.reference=" + mask).mask(), MaskBit.REFERENCE_BAD))
                .isEqualTo(37);
    }

    @Test
    void aMaskOfAnotherSizeIsRefusedWithBothSizes() throws IOException {
        Grid small = new Grid(50, 40);
        Path mask = PlainPair.save(folder.resolve("mask.fits"), Header.empty(), ONE_PIXEL.crop(0, 0, small));

        assertThatExceptionOfType(DataException.class)
                .isThrownBy(() -> subtract(REFERENCE, TARGET, "masks.target=" + mask))
                .withMessageContainingAll("masks.target", small.toString(), GRID.toString());
    }

    @Test
    void aLargerReferenceNeedsAnOffsetAndThenLeavesNoBorder() {
        Grid small = new Grid(80, 70);
        Frame cut = Frame.of("cut", TARGET.pixels().crop(9, 4, small)).withHeader(TARGET.header());

        PairResult placed = subtract(REFERENCE, cut, "referenceOffset={\"x\": 9, \"y\": 4}");

        assertThat(Arrays.stream(placed.image().toDoubleArray())).allMatch(Double::isFinite);
        assertThat(placed.reducedChiSquared().orElseThrow()).isCloseTo(1, within(0.06));
        assertThatExceptionOfType(DataException.class)
                .isThrownBy(() -> subtract(REFERENCE, cut))
                .withMessageContainingAll(small.toString(), GRID.toString(), "referenceOffset");
    }

    @Test
    void theSkyThatIsTakenOffIsRecordedAndReturnsInTheBackground() {
        PairResult result = subtract(REFERENCE, TARGET, "prepare.removeSky=true");
        double sky = result.configuration().section(Keys.PREPARE).get(Keys.REFERENCE_SKY);

        assertThat(sky).isCloseTo(300, within(10.0));
        assertThat(result.solution().background().coefficient(Term.CONSTANT)
                        - PLAIN.solution().background().coefficient(Term.CONSTANT))
                .isCloseTo(sky * PLAIN.photometricScale(), within(0.5));
    }

    private static int count(Mask mask, MaskBit bit) {
        int count = 0;
        for (short bits : mask.toShortArray()) {
            count += bit.isIn(bits) ? 1 : 0;
        }
        return count;
    }
}
