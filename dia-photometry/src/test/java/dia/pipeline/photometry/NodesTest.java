package dia.pipeline.photometry;

import static org.assertj.core.api.Assertions.assertThat;

import dia.pipeline.photometry.Nodes.Span;
import java.util.function.DoubleBinaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class NodesTest {
    private static final Nodes FEWEST = new Nodes(new Span(400, 400, 4), new Span(250, 200, 4));

    @Property(tries = 20, seed = "1")
    void anyNumberGivesACubicExactlyAndFindsEachNode(@ForAll @IntRange(min = 2, max = 22) int side) {
        Nodes nodes = FEWEST.withSide(side);

        assertThat(nodes.error((x, y) -> 9 + Math.pow(x / 500, 3) - x * y * y / 1e8))
                .isLessThan(1e-12);
        for (int k = 0; k < nodes.count(); k++) {
            assertThat(nodes.nearest(nodes.x(k) + 3, nodes.y(k) - 3)).isEqualTo(k);
        }
    }

    @Test
    void wavesNeedMore() {
        DoubleBinaryOperator waves = (x, y) -> 1 + 0.15 * Math.sin(x / 50) * Math.cos(y / 50);

        assertThat(FEWEST.error(waves)).isGreaterThan(0.05);
        assertThat(FEWEST.withSide(14).error(waves)).isLessThan(0.003);
    }
}
