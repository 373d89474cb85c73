package dia.pipeline.photometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dia.core.model.Kernel;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ProfileTest {
    @Property(tries = 120, seed = "1")
    void filteringIsThePlainSumAtEverySize(
            @ForAll @IntRange(min = 1, max = 40) int side,
            @ForAll @IntRange(max = 4) int radius,
            @ForAll @IntRange(min = 1, max = 2) int step,
            @ForAll long seed) {
        Random random = new Random(seed);
        Kernel kernel = Kernel.of(radius, (r, s) -> random.nextInt(4) == 0 ? 0 : random.nextGaussian());
        Raster in = new Raster(side + 2 * radius * step);
        for (int i = 0; i < in.side * in.side; i++) {
            in.values[i] = (float) random.nextGaussian();
        }

        Raster out = in.filtered(kernel, step);

        double worst = 0;
        for (int i = 0; i < side * side; i++) {
            double sum = 0;
            for (int s = 0; s <= 2 * radius; s++) {
                for (int r = 0; r <= 2 * radius; r++) {
                    sum += kernel.get(r - radius, s - radius)
                            * in.values[(i / side + s * step) * in.side + i % side + r * step];
                }
            }
            worst = Math.max(worst, Math.abs(out.values[i] - sum));
        }
        assertThat(worst).isLessThan(1e-4);
    }

    @Property(tries = 60, seed = "2")
    void aProfileIsDrawnAtAnyOffset(
            @ForAll @DoubleRange(min = -20, max = 20) double x, @ForAll @DoubleRange(min = -20, max = 20) double y) {
        Box box = new Box(0, 0, 9);

        double[] drawn = Profile.of(9, ProfileTest::lopsided).draw(box, x, y);

        for (int i = 0; i < drawn.length; i++) {
            assertThat(drawn[i])
                    .isCloseTo(lopsided(box.left() + i % box.side() - x, box.top() + i / box.side() - y), within(2e-3));
        }
    }

    private static double lopsided(double dx, double dy) {
        return Math.exp(-(Math.pow(dx - 0.7, 2) + 0.6 * dy * dy + 0.3 * dx * dy) / 4);
    }

    @Test
    void theWidthOfAGaussianIsFound() {
        assertThat(Profile.of(10, (dx, dy) -> Math.pow(0.5, (dx * dx + dy * dy) / 4))
                        .fwhm())
                .isCloseTo(4, within(0.06));
    }

    @Test
    void aKernelRaisesTheVarianceOfASumToThatOfItsInput() {
        NoiseSource smoothed = NoiseSource.of(Kernel.of(1, (r, s) -> 1.0 / 9), 81, 1);
        double[] spreads = new double[21 * 21];
        Arrays.fill(spreads, Math.sqrt(smoothed.sky));

        // Along an axis the 21 weights spread to 1/3, 2/3, nineteen ones, 2/3 and 1/3.
        assertThat(smoothed.variance(spreads, 21)).isCloseTo(81 * Math.pow(19 + 10.0 / 9, 2), within(1.0));
    }
}
