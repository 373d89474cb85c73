package dia.hotpants;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dia.api.Image;
import dia.api.io.Frame;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** A column of the table means what it means to HOTPANTS, worked out here pixel by pixel. */
class KernelTableTest {
    private static final int RADIUS = 3;
    private static final Box SPAN = new Box(10, 5, 71, 45);

    @Property(tries = 20, seed = "1")
    void rowsAreTermsWithXOutermostOfAConvolution(
            @ForAll long seed, @ForAll @IntRange(max = 3) int shape, @ForAll @IntRange(max = 2) int background) {
        Random random = new Random(seed);
        Model model = new Model(Basis.of(RADIUS, List.of(new Basis.Gaussian(2, 1.1))), shape, background);
        double[] column = random.doubles(model.rows(), -1, 1).toArray();
        Box box = Box.around(20 + random.nextInt(40), 12 + random.nextInt(25), 4);
        Image source = Image.floats(box.grown(RADIUS).grid(), (x, y) -> random.nextDouble());

        Image matched = new RegionKernel(model, SPAN, Side.TEMPLATE, column)
                .match(Frame.of("source", source), box)
                .image();

        double p = (box.x0() + 1 - SPAN.x0() - SPAN.width() / 2.0) / (SPAN.width() / 2.0);
        double q = (box.y0() + 6 - SPAN.y0() - SPAN.height() / 2.0) / (SPAN.height() / 2.0);
        int terms = (shape + 1) * (shape + 2) / 2;
        double first = convolved(source, 0, 0);
        double expected = column[1] * first + polynomial(column, 2 + 5 * terms, background, p, q);
        int[][] powers = {{0, 1}, {0, 2}, {1, 0}, {1, 1}, {2, 0}};
        for (int k = 0; k < powers.length; k++) {
            boolean even = powers[k][0] % 2 == 0 && powers[k][1] % 2 == 0;
            expected += polynomial(column, 2 + k * terms, shape, p, q)
                    * (convolved(source, powers[k][0], powers[k][1]) - (even ? first : 0));
        }
        assertThat(matched.get(1, 6)).isCloseTo(expected, within(1e-4));
    }

    private static double convolved(Image source, int i, int j) {
        double sum = 0;
        double weight = 0;
        for (int v = -RADIUS; v <= RADIUS; v++) {
            for (int u = -RADIUS; u <= RADIUS; u++) {
                double value = Math.pow(u, i) * Math.pow(v, j) * Math.exp(-(u * u + v * v) / (2 * 1.1 * 1.1));
                sum += value * source.get(RADIUS + 1 - u, RADIUS + 6 - v);
                weight += value;
            }
        }
        return i % 2 == 0 && j % 2 == 0 ? sum / weight : sum;
    }

    private static double polynomial(double[] column, int start, int degree, double p, double q) {
        double sum = 0;
        for (int i = 0, row = start; i <= degree; i++) {
            for (int j = 0; i + j <= degree; j++) {
                sum += column[row++] * Math.pow(p, i) * Math.pow(q, j);
            }
        }
        return sum;
    }
}
