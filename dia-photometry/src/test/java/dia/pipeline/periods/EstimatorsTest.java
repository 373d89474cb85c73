package dia.pipeline.periods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dia.api.plugin.Options;
import dia.pipeline.periods.Survey.Noise;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** The parts of the search, against sums that are done the long way. */
class EstimatorsTest {
    @Property(tries = 25, seed = "1")
    void fourierSumsAreThoseOfTheDefinition(@ForAll long seed) {
        Random random = new Random(seed);
        double[] time = random.doubles(20, -50, 50).toArray();
        double[] values = random.doubles(20, -1, 1).toArray();
        FourierSums sums = new FourierSums(time, 0.004, 1 << random.nextInt(13));
        FourierSums.Sweep sweep = sums.new Sweep(IntStream.range(0, 20).toArray(), values);
        for (int block = 0; block < 3; block++) {
            sweep.advance();
            for (int k : new int[] {0, random.nextInt(sums.block), sums.block - 1}) {
                double omega = 2 * Math.PI * 0.004 * (block * sums.block + k);
                assertThat(sweep.cos[k])
                        .isCloseTo(
                                IntStream.range(0, 20)
                                        .mapToDouble(i -> values[i] * Math.cos(omega * time[i]))
                                        .sum(),
                                within(1e-3));
                assertThat(sweep.sin[k])
                        .isCloseTo(
                                IntStream.range(0, 20)
                                        .mapToDouble(i -> values[i] * Math.sin(omega * time[i]))
                                        .sum(),
                                within(1e-3));
            }
        }
    }

    @Property(tries = 15, seed = "2")
    void thePowerIsTheShareThatAFitExplains(@ForAll long seed) {
        Survey survey = Survey.nights(5, 8, 2, seed);
        Epochs epochs = new Epochs(survey.days);
        Curve curve = new Systematics(epochs, List.of()).curve(survey.star(Noise.MISSING_EPOCHS, Survey.sine(0.8, 2)));
        double[] values = curve.residuals(curve.value);
        Periodogram plot =
                new LombScargle(epochs, PeriodRange.of(epochs, Options.none())).periodogram(curve, values, 30);
        assertThat(plot.periods()).isNotEmpty();
        for (int i = 0; i < plot.periods().length; i++) {
            double frequency = 1 / plot.periods()[i];
            double fitted = 1
                    - curve.chiSquare(curve.residuals(values, LombScargle.terms(curve, frequency)))
                            / curve.chiSquare(values);
            assertThat(LombScargle.power(curve, values, frequency)).isCloseTo(fitted, within(1e-6));
            assertThat(plot.power()[i]).isCloseTo(fitted, within(0.03));
        }
    }

    @Property(tries = 20, seed = "3")
    void thePermutationTailIsNearTheCount(@ForAll long seed) {
        Random random = new Random(seed);
        double[] values = DoubleStream.generate(() -> random.nextGaussian() - (random.nextInt(10) == 0 ? 4 : 0))
                .limit(18)
                .sorted()
                .toArray();
        int drawn = 0b1010_1101;
        long lower = IntStream.range(0, 1 << 18)
                .filter(set -> Integer.bitCount(set) == 5 && sum(values, set) <= sum(values, drawn))
                .count();
        double chance = Permutations.chance(
                values,
                IntStream.range(0, 18).mapToDouble(i -> (drawn >> i) & 1).toArray());

        assertThat(chance / (lower / 8568.0)).isBetween(0.4, 3.0);
    }

    private static double sum(double[] values, int set) {
        return IntStream.range(0, values.length)
                .mapToDouble(i -> ((set >> i) & 1) * values[i])
                .sum();
    }

    @Test
    void theIndicesOfFourPoints() {
        VariabilityIndices indices = VariabilityIndices.of(
                new Epochs(new double[] {3, 0, 1, 2, 4}),
                new StarFluxes(new double[] {12, 8, 8, 12, Double.NaN}, new double[] {1, 1, 1, 1, 1}));

        assertThat(indices.epochs()).isEqualTo(4);
        assertThat(indices.reducedChiSquare()).isCloseTo(16 / 3.0, within(1e-12));
        assertThat(indices.vonNeumann()).isCloseTo(1, within(1e-12));
        assertThat(indices.stetsonJ()).isCloseTo(2 * Math.sqrt(4 / 3.0) / 3, within(1e-12));
        assertThat(indices.robustScatter()).isCloseTo(2 * 1.4826, within(1e-4));
    }

    @Test
    void theIndicesOfNoiseAndOfOutliers() {
        Survey survey = Survey.scattered(4000, 20, 4);
        Epochs epochs = new Epochs(survey.days);
        VariabilityIndices noise = VariabilityIndices.of(epochs, survey.star(Noise.WHITE, t -> 0));
        VariabilityIndices spoilt = VariabilityIndices.of(epochs, survey.star(Noise.OUTLIERS, t -> 0));

        assertThat(noise.stetsonJ()).isCloseTo(0, within(0.05));
        assertThat(noise.vonNeumann()).isCloseTo(2, within(0.1));
        assertThat(noise.robustScatter()).isCloseTo(1, within(0.06));
        assertThat(spoilt.reducedChiSquare()).isGreaterThan(10);
        assertThat(spoilt.robustScatter()).isCloseTo(1, within(0.12));
    }
}
