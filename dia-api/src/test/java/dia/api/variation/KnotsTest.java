package dia.api.variation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class KnotsTest {
    @Property(seed = "1", tries = 200)
    void theFunctionsSumToOneAndReproduceALine(
            @ForAll @IntRange(min = 1, max = 3) int degree,
            @ForAll long seed,
            @ForAll @DoubleRange(min = -0.7, max = 0.7) double position) {
        Random random = new Random(seed);
        Knots knots = Knots.at(
                degree, random.doubles(random.nextInt(9), -0.49, 0.49).sorted().toArray());
        double[] values = new double[degree + 1];
        int first = knots.evaluate(position, values);
        double line = IntStream.rangeClosed(0, degree)
                .mapToDouble(i -> values[i] * knots.centre(first + i))
                .sum();

        assertThat(Arrays.stream(values).min().orElseThrow()).isNotNegative();
        assertThat(Arrays.stream(values).sum()).isCloseTo(1, within(1e-12));
        assertThat(line).isCloseTo(Math.max(-0.5, Math.min(0.5, position)), within(1e-12));
    }

    @Test
    void refusesKnotsThatMakeNoSplines() {
        for (double[] wrong : new double[][] {{0.5}, {0.2, 0.1}, {0, 0, 0}, {Double.NaN}}) {
            assertThatThrownBy(() -> Knots.at(1, wrong)).hasMessageContaining("knots rise");
        }
        assertThatThrownBy(() -> Knots.at(4)).hasMessageContaining("degree");
        assertThatThrownBy(() -> Knots.even(0)).isInstanceOf(IllegalArgumentException.class);
    }
}
