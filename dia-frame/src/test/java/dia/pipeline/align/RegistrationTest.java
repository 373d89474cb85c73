package dia.pipeline.align;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dia.api.Grid;
import dia.api.Image;
import dia.api.Mask;
import dia.api.MaskBit;
import dia.api.io.Frame;
import dia.core.run.Execution;
import dia.pipeline.wcs.PixelPosition;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class RegistrationTest {
    private static final Grid FROM = new Grid(90, 84);
    private static final Grid TO = new Grid(40, 44);

    private static Registration resample(Frame frame, Transform transform, int margin) {
        return Registration.resample(frame, transform, margin, Execution.sequential());
    }

    private static double star(double x, double y) {
        return 1000 * Math.exp(-((x - 47.2) * (x - 47.2) + (y - 39.6) * (y - 39.6)) / 12);
    }

    @Property(tries = 25, seed = "1")
    void resamplingKeepsFluxAndPosition(
            @ForAll @DoubleRange(min = -180, max = 180) double degrees,
            @ForAll @DoubleRange(min = 0.7, max = 1.6) double scale,
            @ForAll boolean mirrored) {
        Transform transform = Views.distorted(Views.turned(FROM, TO, degrees, scale, mirrored), 0.2);
        Frame frame = Frame.of("star", Image.floats(FROM, RegistrationTest::star));
        Image moved = resample(frame, transform, 2).frame().pixels();
        double flux = 0;
        double worst = 0;
        for (int y = 4; y < TO.height() - 4; y++) {
            for (int x = 4; x < TO.width() - 4; x++) {
                PixelPosition there = transform.toReference(x, y);
                double area = Math.abs(transform.jacobian(x, y).determinant());
                flux += moved.get(x + 2, y + 2);
                worst = Math.max(worst, Math.abs(moved.get(x + 2, y + 2) / area - star(there.x(), there.y())));
            }
        }
        assertThat(flux / (12_000 * Math.PI)).isCloseTo(1, within(0.002));
        assertThat(worst).isLessThan(8);
    }

    @Property(tries = 50, seed = "2")
    void aTransformIsInverted(
            @ForAll @DoubleRange(min = -180, max = 180) double degrees,
            @ForAll @DoubleRange(max = 40) double x,
            @ForAll @DoubleRange(max = 44) double y) {
        Transform transform = Views.distorted(Views.turned(FROM, TO, degrees, 1.3, true), 0.5);
        PixelPosition there = transform.toReference(x, y);
        PixelPosition back = transform.toTarget(there.x(), there.y());
        assertThat(Math.hypot(back.x() - x, back.y() - y)).isLessThan(1e-5);
    }

    @Property(tries = 40, seed = "3")
    void wholePixelsChangeNoValue(
            @ForAll @IntRange(max = 3) int quarters,
            @ForAll boolean mirrored,
            @ForAll boolean doubles,
            @ForAll @IntRange(min = -45, max = 45) int shift) {
        Transform transform = Views.shifted(Views.turned(FROM, TO, 90 * quarters, 1, mirrored), shift, -shift);
        Image image =
                doubles ? Image.doubles(FROM, (x, y) -> x + 0.001 * y) : Image.floats(FROM, (x, y) -> x + 100 * y);
        Frame frame = Frame.of("ramp", image).withVariance(image);
        Frame moved = WholePixels.move(frame, Remainder.of(transform, Overlap.of(transform, FROM), 0.01), TO, 3)
                .frame();
        double[] expected = Image.doubles(moved.pixels().grid(), (x, y) -> {
                    PixelPosition there = transform.toReference(x - 3, y - 3);
                    int i = (int) Math.round(there.x());
                    int j = (int) Math.round(there.y());
                    assertThat(moved.mask().orElseThrow().has(x, y, MaskBit.EDGE))
                            .isNotEqualTo(FROM.contains(i, j));
                    return FROM.contains(i, j) ? image.get(i, j) : Double.NaN;
                })
                .toDoubleArray();
        assertThat(Arrays.mismatch(moved.pixels().toDoubleArray(), expected)).isEqualTo(-1);
        assertThat(Arrays.mismatch(moved.variance().orElseThrow().toDoubleArray(), expected))
                .isEqualTo(-1);
    }

    @Test
    void theVarianceDescribesAperturesAndItsShareSinglePixels() {
        Grid large = new Grid(460, 460);
        Grid to = new Grid(240, 240);
        Random random = new Random(1);
        Frame noise = Frame.of("noise", Image.floats(large, (x, y) -> 3 * random.nextGaussian()))
                .withVariance(Image.floats(large, (x, y) -> 9));
        for (double scale : new double[] {0.7, 1, 1.25}) {
            Registration moved = resample(noise, Views.turned(large, to, 30, scale, false), 0);
            double[] pixels = moved.frame().pixels().toDoubleArray();
            double[] boxes = new double[400];
            for (int i = 0; i < pixels.length; i++) {
                boxes[i / 240 / 12 * 20 + i % 240 / 12] += pixels[i] / 12;
            }
            double carried = moved.frame().variance().orElseThrow().get(100, 100);
            assertThat(meanSquare(pixels) / carried / moved.pixelVarianceShare())
                    .isCloseTo(1, within(0.03));
            assertThat(meanSquare(boxes) / carried).isCloseTo(1, within(0.2));
        }
    }

    private static double meanSquare(double[] values) {
        return Arrays.stream(values).map(value -> value * value).average().orElseThrow();
    }

    @Test
    void aBadPixelSpoilsOnlyItsNeighboursAndLeaksNowhere() {
        short[] bits = new short[FROM.pixels()];
        bits[20 * FROM.width() + 20] = (short) MaskBit.BAD.value();
        bits[10 * FROM.width() + 30] = (short) MaskBit.COSMIC_RAY.value();
        Frame frame = Frame.of("flat", Image.floats(FROM, (x, y) -> x == 20 && y == 20 ? 1e9 : 100))
                .withMask(Mask.wrap(FROM, bits));
        Frame moved = resample(frame, Transform.shift(TO, 5.5, 5.5), 0).frame();
        double[] kept = Arrays.stream(moved.pixels().toDoubleArray())
                .filter(Double::isFinite)
                .toArray();
        Mask mask = moved.mask().orElseThrow();
        assertThat(kept).hasSize(TO.pixels() - 16);
        assertThat(Arrays.stream(kept).allMatch(value -> Math.abs(value - 100) < 1e-3))
                .isTrue();
        assertThat(mask.get(13, 16)).isEqualTo(MaskBit.BAD.value());
        assertThat(mask.get(24, 5)).isEqualTo(MaskBit.COSMIC_RAY.value());
        assertThat(mask.get(23, 5)).isZero();
    }
}
