package dia.pipeline.statistics;

import static org.assertj.core.api.Assertions.assertThat;

import dia.api.Grid;
import dia.pipeline.statistics.Smoother.Point;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;

class SmootherTest {
    private static final Grid FRAME = new Grid(900, 600);

    /** With errors of 0.01, and one in twenty far too high. */
    private static List<Point> points(long seed, DoubleBinaryOperator truth) {
        Random random = new Random(seed);
        return IntStream.range(0, 700)
                .mapToObj(k -> {
                    double x = 899 * random.nextDouble();
                    double y = 599 * random.nextDouble();
                    double wrong = k % 20 == 0 ? 0.3 : 0;
                    return new Point(x, y, truth.applyAsDouble(x, y) + 0.01 * random.nextGaussian() + wrong, 0.01);
                })
                .toList();
    }

    @Property(tries = 5, seed = "2")
    void wavesAreFollowedAndWrongValuesAreNot(
            @ForAll long seed, @ForAll @DoubleRange(min = 55, max = 90) double length) {
        DoubleBinaryOperator waves = (x, y) -> 1 + 0.15 * Math.sin(x / length) * Math.cos(y / length);
        List<Point> points = points(seed, waves);

        Mesh mesh = Smoother.fit(points, FRAME, Smoother.cells(points, FRAME).orElseThrow());

        assertThat(Robust.sigma(points.stream()
                        .mapToDouble(at -> mesh.at(at.x(), at.y()) - waves.applyAsDouble(at.x(), at.y()))
                        .toArray()))
                .isLessThan(0.01);
    }

    @Property(tries = 5, seed = "2")
    void aBowlNeedsNoCells(@ForAll long seed) {
        assertThat(Smoother.cells(points(seed, (x, y) -> 0.1 * Math.pow(FRAME.eta(x), 2) + 0.05 * FRAME.xi(y)), FRAME))
                .isEmpty();
    }
}
