package dia.pipeline.photometry;

import static org.assertj.core.api.Assertions.assertThat;

import dia.api.Grid;
import dia.pipeline.photometry.ExcessVariance.Miss;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ExcessVarianceTest {
    private static final Grid GRID = new Grid(1000, 1000);

    /** 400 stars whose own errors are one. */
    private static List<Miss> misses(long seed, DoubleBinaryOperator excess) {
        Random random = new Random(seed);
        List<Miss> misses = new ArrayList<>();
        for (int k = 0; k < 400; k++) {
            double x = 25 + 50 * (k % 20);
            double y = 25 + 50 * Math.floorDiv(k, 20);
            misses.add(new Miss(x, y, Math.pow(random.nextGaussian(), 2) * (1 + excess.applyAsDouble(x, y)), 1));
        }
        return misses;
    }

    @Property(tries = 6, seed = "1")
    void bandsAreFollowed(@ForAll long seed) {
        ExcessVariance map = ExcessVariance.of(misses(seed, (x, y) -> x % 500 < 250 ? 0 : 100), 20, GRID);

        assertThat(map.at(875, 500, 0)).isBetween(35.0, 250.0);
        assertThat(map.at(100, 500, 0)).isLessThan(6);
    }

    @Property(tries = 6, seed = "1")
    void aVariableRaisesNoError(@ForAll long seed) {
        ExcessVariance map = ExcessVariance.of(misses(seed, (x, y) -> x == 525 && y == 525 ? 1e4 : 2), 2, GRID);

        assertThat(map.at(525, 525, 5)).isEqualTo(2);
    }
}
