package dia.pipeline.montage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dia.api.Grid;
import dia.api.Image;
import dia.api.Mask;
import dia.api.io.Frame;
import dia.core.run.Execution;
import dia.pipeline.inspect.SecondMoments;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class DiffusionTest {
    private static Frame blurred(Image image, double variance, SecondMoments moments) {
        Frame frame = Frame.of("f", image)
                .withVariance(image.with((x, y) -> variance))
                .withMask(Mask.whereNonZero(image.with((x, y) -> 0)));
        return Diffusion.blur(frame, moments, 1, Execution.sequential());
    }

    private static double sum(Image image, int margin, Image.PixelFunction term) {
        Image inner = image.with(term)
                .crop(margin, margin, new Grid(image.width() - 2 * margin, image.height() - 2 * margin));
        return Arrays.stream(inner.toDoubleArray()).sum();
    }

    @Property(tries = 20, seed = "1")
    void aPointKeepsItsFluxAndGetsTheMoments(
            @ForAll @DoubleRange(min = 0.01, max = 1.5) double xx,
            @ForAll @DoubleRange(min = 0.01, max = 1.5) double yy,
            @ForAll @DoubleRange(min = -1, max = 1) double tilt) {
        double xy = tilt * Math.min(xx, yy);
        Image point = blurred(
                        Image.floats(new Grid(31, 31), (x, y) -> x == 15 && y == 15 ? 1 : 0),
                        0,
                        new SecondMoments(xx, xy, yy))
                .pixels();
        assertThat(sum(point, 8, point::get)).isCloseTo(1, within(1e-5));
        assertThat(sum(point, 8, (x, y) -> point.get(x, y) * (x - 15) * (x - 15)))
                .isCloseTo(xx, within(1e-4));
        assertThat(sum(point, 8, (x, y) -> point.get(x, y) * (x - 15) * (y - 15)))
                .isCloseTo(xy, within(1e-4));
        assertThat(sum(point, 8, (x, y) -> point.get(x, y) * (y - 15) * (y - 15)))
                .isCloseTo(yy, within(1e-4));
    }

    @Test
    void whiteNoiseStaysWhite() {
        Random random = new Random(2);
        Image noise = blurred(
                        Image.floats(new Grid(220, 220), (x, y) -> 3 * random.nextGaussian()),
                        9,
                        new SecondMoments(0.9, -0.2, 0.5))
                .pixels();
        assertThat(sum(noise, 10, (x, y) -> noise.get(x, y) * noise.get(x, y)) / 40_000)
                .isCloseTo(9, within(0.25));
        assertThat(sum(noise, 10, (x, y) -> noise.get(x, y) * noise.get(Math.max(0, x - 1), y)) / 40_000)
                .isCloseTo(0, within(0.2));
    }
}
