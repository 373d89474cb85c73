package dia.pipeline.montage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dia.api.Grid;
import dia.pipeline.wcs.PixelPosition;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;

class StepsTest {
    @Property(tries = 25, seed = "4")
    void aGradientAndOutliersAreNoStep(
            @ForAll @DoubleRange(min = -0.3, max = 0.3) double step,
            @ForAll @DoubleRange(min = -0.2, max = 0.2) double slope,
            @ForAll long seed) {
        Random random = new Random(seed);
        Steps steps = new Steps(new Grid(1000, 1000), 3);
        for (int k = 0; k < 200; k++) {
            double x = 1000 * random.nextDouble();
            int piece = x < 600 ? 0 : 1;
            double value = slope * x / 1000 + piece * step + 0.005 * random.nextGaussian() + (k % 15 == 0 ? 0.5 : 0);
            steps.add(piece, new PixelPosition(x, 1000 * random.nextDouble()), value, 0.005 * 0.005);
        }
        steps.add(2, new PixelPosition(5, 5), 3, 1e-6);
        List<Optional<Steps.Estimate>> fitted = steps.fit();
        assertThat(fitted.get(1).orElseThrow().value()).isCloseTo(step, within(0.006));
        assertThat(fitted.get(2)).as("one star may be a variable").isEmpty();
    }
}
