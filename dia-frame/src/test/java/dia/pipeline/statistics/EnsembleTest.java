package dia.pipeline.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dia.api.Grid;
import dia.pipeline.statistics.Ensemble.Level;
import dia.pipeline.statistics.Ensemble.Member;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class EnsembleTest {
    private static final Grid GRID = new Grid(500, 400);

    /** Errors of 0.5% to 2%, about a level of −4% at the centre. */
    private static List<Member> stars(long seed, int count, double slope, double floor) {
        Random random = new Random(seed);
        List<Member> stars = new ArrayList<>();
        while (stars.size() < count) {
            double x = random.nextDouble(GRID.width());
            double error = random.nextDouble(0.005, 0.02);
            double change = -0.04 + slope * GRID.eta(x) + Math.hypot(error, floor) * random.nextGaussian();
            stars.add(new Member(x, random.nextDouble(GRID.height()), change, error));
        }
        return stars;
    }

    @Property(seed = "1", tries = 100)
    void aStarThatOutweighsAllOthersIsStillTheVariable(
            @ForAll long seed, @ForAll @IntRange(min = 10, max = 60) int count) {
        List<Member> stars = stars(seed, count, 0, 0);
        Member leader = new Member(250, 200, 0.02, 1e-4);
        stars.add(leader);

        Ensemble ensemble = Ensemble.of(stars, GRID, 0);

        assertThat(ensemble.variables(3)).contains(leader);
        Level level = ensemble.at(0, 0).orElseThrow();
        assertThat(level.change()).isCloseTo(-0.04, within(4 * level.error()));
    }

    @Test
    void noStarTakesPartInItsOwnLevelNorOutweighsTheNext() {
        Ensemble ensemble = Ensemble.of(
                List.of(new Member(9, 9, 0, 1e-4), new Member(99, 9, 0.01, 0.01), new Member(9, 99, 0.035, 0.02)),
                GRID,
                0);

        Level others = ensemble.apartFrom(10, 10, 3).orElseThrow().at(10, 10).orElseThrow();
        assertThat(others.change()).isCloseTo((4 * 0.01 + 0.035) / 5, within(1e-12));
        assertThat(others.error()).isCloseTo(0.02 / Math.sqrt(5), within(1e-12));
        assertThat(ensemble.at(50, 50).orElseThrow().change()).isCloseTo((4 * 0.01 + 0.035) / 9, within(1e-12));
        assertThat(ensemble.apartFrom(50, 50, 3)).isEmpty();
    }

    @Test
    void aGradientAndAFloorAreMeasured() {
        Ensemble sloped = Ensemble.of(stars(3, 300, 0.1, 0.02), GRID, 1);

        assertThat(sloped.at(499, 200).orElseThrow().change()).isCloseTo(0.01, within(0.008));
        assertThat(sloped.floor()).isCloseTo(0.02, within(0.004));
        assertThat(sloped.gainOverLowerDegree()).isGreaterThan(200);
        assertThat(Ensemble.of(stars(3, 300, 0, 0.02), GRID, 1).gainOverLowerDegree())
                .isLessThan(10);
    }

    @Test
    void tooFewStarsGiveNoVerdict() {
        List<Member> two = List.of(new Member(9, 9, 0, 0.001), new Member(99, 99, 0.2, 0.002));

        assertThat(Ensemble.of(two, GRID, 2).variables(0)).isEmpty();
        assertThat(Ensemble.of(two, GRID, 2).degree()).isZero();
        assertThat(Ensemble.of(List.of(), GRID, 1).at(0, 0)).isEmpty();
    }
}
