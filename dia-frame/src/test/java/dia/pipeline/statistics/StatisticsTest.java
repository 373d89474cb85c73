package dia.pipeline.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class StatisticsTest {
    @Property(seed = "1", tries = 200)
    void selectionAgreesWithSorting(@ForAll long seed, @ForAll @IntRange(min = 1, max = 60) int count) {
        double[] values = new Random(seed).ints(count, -9, 9).asDoubleStream().toArray();
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        for (int rank = 0; rank < count; rank++) {
            assertThat(Selection.select(values.clone(), count, rank)).isEqualTo(sorted[rank]);
        }
        assertThat(Robust.median(values)).isEqualTo((sorted[count / 2] + sorted[(count - 1) / 2]) / 2);
        assertThat(Arrays.stream(Selection.ascendingOrder(values, count))
                        .mapToDouble(i -> values[i])
                        .toArray())
                .isEqualTo(sorted);
    }

    @Test
    void missingValuesAreIgnored() {
        assertThat(Robust.median(new double[] {Double.NaN, 3, 1, 2})).isEqualTo(2);
        assertThat(Robust.median(new double[] {Double.NaN})).isNaN();
        assertThat(Robust.clipped(new double[0], 0, 3).mean()).isNaN();
        assertThat(Robust.weightedMedian(new double[] {1, Double.NaN, 2, 9}, new double[] {1, 9, 1, 3}, 4))
                .isEqualTo(9);
    }

    @Test
    void outliersDoNotDragTheClippedMean() {
        Random random = new Random(1);
        double[] values = new double[20000];
        Arrays.setAll(values, i -> i % 50 == 0 ? 1e6 : 7 + 2 * random.nextGaussian());
        Robust.Clipped clipped = Robust.clipped(values, values.length, 4);
        assertThat(clipped.mean()).isCloseTo(7, within(0.05));
        assertThat(clipped.sigma()).isCloseTo(2, within(0.04));
        assertThat(Robust.sigma(values)).isCloseTo(2, within(0.1));
    }

    @Test
    void aLineIsFittedWithItsErrors() {
        LeastSquares line = new LeastSquares(2);
        for (int x = -1; x <= 1; x++) {
            line.add(new double[] {1, 1e6 * x}, 3 + 2 * x, 4);
        }
        LeastSquares.Fit fit = line.solve().orElseThrow();
        assertThat(fit.at(new double[] {1, 2e6})).isCloseTo(7, within(1e-12));
        assertThat(fit.variance(0)).isCloseTo(1 / 12.0, within(1e-12));
        assertThat(fit.varianceAt(new double[] {1, 1e6})).isCloseTo(1 / 12.0 + 1 / 8.0, within(1e-12));
    }

    /** The covariance C is the inverse of the normal matrix, so the leverages w tᵀ C t add up to its size. */
    @Property(seed = "1", tries = 100)
    void correlatedTermsOfAnyScaleAreRecovered(@ForAll long seed, @ForAll @IntRange(min = 1, max = 12) int unknowns) {
        Random random = new Random(seed);
        double[] scales = random.doubles(unknowns, -6, 6)
                .map(power -> Math.pow(10, power))
                .toArray();
        double[] truth = random.doubles(unknowns, -1, 1).toArray();
        double[] weights = random.doubles(5L * unknowns, 0.1, 10).toArray();
        double[][] terms = new double[weights.length][unknowns];
        LeastSquares equations = new LeastSquares(unknowns);
        for (int k = 0; k < terms.length; k++) {
            double value = 0;
            for (int i = 0; i < unknowns; i++) {
                terms[k][i] = scales[i] * random.nextDouble();
                value += terms[k][i] * truth[i] / scales[i];
            }
            equations.add(terms[k], value, weights[k]);
        }

        LeastSquares.Fit fit = equations.solve().orElseThrow();

        for (int i = 0; i < unknowns; i++) {
            assertThat(fit.coefficient(i) * scales[i]).isCloseTo(truth[i], within(1e-9));
        }
        double leverages = 0;
        for (int k = 0; k < terms.length; k++) {
            leverages += weights[k] * fit.varianceAt(terms[k]);
        }
        assertThat(leverages).isCloseTo(unknowns, within(1e-9));
    }

    @Test
    void aPriorSettlesWhatTheObservationsLeaveOpen() {
        LeastSquares sum = new LeastSquares(2);
        sum.add(new double[] {1, 1}, 3, 4);
        sum.damp(1, 2);
        LeastSquares.Fit fit = sum.solve().orElseThrow();
        assertThat(fit.coefficients()).containsExactly(new double[] {3, 0}, within(1e-12));
        assertThat(fit.variance(0)).isCloseTo(1 / 4.0 + 1 / 2.0, within(1e-12));
        assertThat(fit.variance(1)).isCloseTo(1 / 2.0, within(1e-12));
    }

    @Test
    void dependentTermsHaveNoSolution() {
        LeastSquares line = new LeastSquares(2);
        line.add(new double[] {1, 2}, 3, 1);
        line.add(new double[] {2, 4}, 5, 1);
        assertThat(line.solve()).isEmpty();
    }
}
