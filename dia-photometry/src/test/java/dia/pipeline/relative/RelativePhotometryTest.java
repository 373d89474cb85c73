package dia.pipeline.relative;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dia.pipeline.statistics.Robust;
import dia.pipeline.wcs.PixelPosition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RelativePhotometryTest {
    private static final int EPOCHS = 90;

    private static FluxSeries star(Random random, double error, IntToDoubleFunction shape) {
        double[] errors = new double[EPOCHS];
        Arrays.fill(errors, 1000 * error);
        return new FluxSeries(
                IntStream.range(0, EPOCHS)
                        .mapToDouble(epoch -> 1000 * (shape.applyAsDouble(epoch) + error * random.nextGaussian()))
                        .toArray(),
                errors);
    }

    private static List<FluxSeries> field(Random random, IntToDoubleFunction common) {
        return IntStream.range(0, 12)
                .mapToObj(k -> star(random, 0.004 + 0.001 * k, common))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private static double scatter(FluxSeries series, IntToDoubleFunction truth) {
        double[] ratios = IntStream.range(0, EPOCHS)
                .mapToDouble(epoch -> series.flux()[epoch] / truth.applyAsDouble(epoch))
                .toArray();
        double mean = Arrays.stream(ratios).average().orElseThrow();
        return Math.sqrt(Arrays.stream(ratios)
                .map(ratio -> Math.pow(ratio / mean - 1, 2))
                .average()
                .orElseThrow());
    }

    /** Of unit depth, with the limb darkening of a real one. */
    private static double transit(int epoch, double middle) {
        double place = Math.abs(epoch - middle) / 20;
        return place >= 1 ? 0 : Math.min(1, (1 - place) / 0.22) * (1 - 0.25 * place * place);
    }

    @Test
    void faintComparisonStarsDoNotSpoilABrightOne() {
        double ratio = 0;
        for (int seed = 0; seed < 30; seed++) {
            Random random = new Random(seed);
            FluxSeries bright = star(random, 0.001, epoch -> 1);
            ratio += scatter(
                            ComparisonEnsemble.among(field(random, epoch -> 1), EPOCHS)
                                    .normalise(bright, -1),
                            epoch -> 1)
                    / scatter(bright, epoch -> 1)
                    / 30;
        }
        assertThat(ratio).isLessThan(1.02);
    }

    @Property(tries = 10, seed = "1")
    void takesOutWhatSteadyStarsShareAndKeepsTheSourcesOwnChange(@ForAll long seed) {
        Random random = new Random(seed);
        IntToDoubleFunction common = epoch -> 1 + 0.02 * Math.sin(epoch / 5.0);
        IntToDoubleFunction own = epoch -> 1 - 0.02 * transit(epoch, 40);
        List<FluxSeries> stars = field(random, common);
        Arrays.fill(stars.get(0).flux(), 0, 30, Double.NaN);
        stars.get(1).flux()[50] *= 2;
        stars.add(star(random, 0.0005, epoch -> common.applyAsDouble(epoch) * (1 + 0.01 * Math.cos(epoch))));
        stars.add(star(random, 0.001, epoch -> common.applyAsDouble(epoch) * own.applyAsDouble(epoch)));
        ComparisonEnsemble ensemble = ComparisonEnsemble.among(stars, EPOCHS);
        FluxSeries normalised = ensemble.normalise(stars.get(13), 13);

        assertThat(scatter(normalised, own))
                .isCloseTo(Robust.median(normalised.error()), withinPercentage(30))
                .isLessThan(0.0032);
        assertThat(ensemble.weight(12)).isZero();
        assertThat(ensemble.weight(1)).isGreaterThan(3 * ensemble.weight(11));
        assertThat(IntStream.range(0, 14).mapToDouble(ensemble::weight).sum()).isCloseTo(1, within(1e-9));
    }

    @Test
    void aChosenStarIsUsedAsItIsAndNeverForItself() {
        Random random = new Random(1);
        FluxSeries varying = star(random, 1e-6, epoch -> 1 + epoch / 100.0);
        FluxSeries steady = star(random, 1e-6, epoch -> 1);
        varying.flux()[7] = Double.NaN;
        FluxSeries ratio =
                ComparisonEnsemble.of(List.of(varying, steady), EPOCHS).normalise(steady, 1);
        assertThat(ratio.flux()[0] / ratio.flux()[50]).isCloseTo(1.5, within(1e-4));
        assertThat(ratio.flux()[7]).isNaN();
    }

    @Test
    void withoutStarsItOnlyDividesByTheMedianAndATransientHasNone() {
        Random random = new Random(2);
        ComparisonEnsemble none = ComparisonEnsemble.among(List.of(), EPOCHS);
        assertThat(Robust.median(
                        none.normalise(star(random, 0.01, epoch -> 3), -1).flux()))
                .isCloseTo(1, within(1e-12));
        assertThat(none.normalise(star(random, 0.01, epoch -> epoch > 80 ? 1 : 0), -1)
                        .flux()[85])
                .isNaN();
        assertThat(ComparisonName.position("120.5 88")).contains(new PixelPosition(119.5, 87));
        assertThat(ComparisonName.position("HD 1234")).isEmpty();
    }

    /** The transit is at the meridian, where the airmass mimics it best, or is cut off by the dawn. */
    @ParameterizedTest
    @CsvSource({"45, 0.01", "30, 0.005", "80, 0.01", "45, 0"})
    void detrendingKeepsATransitsDepth(double middle, double depth) {
        double[] times = IntStream.range(0, EPOCHS)
                .mapToDouble(epoch -> 60_000 + epoch / 400.0)
                .toArray();
        double[] airmass = IntStream.range(0, EPOCHS)
                .mapToDouble(epoch -> 1 / Math.cos((epoch - 45) / 45.0))
                .toArray();
        double found = 0;
        double left = 0;
        for (int seed = 0; seed < 20; seed++) {
            Random random = new Random(seed);
            double[] seeing = random.doubles(EPOCHS, 3, 5).toArray();
            FluxSeries raw = star(
                    random,
                    0.001,
                    epoch ->
                            (1 - depth * transit(epoch, middle)) * (1 - 0.01 * airmass[epoch] + 0.003 * seeing[epoch]));
            Detrending result =
                    Detrending.of(raw.over(epoch -> 1000), times, List.of(airmass, new double[EPOCHS], seeing));
            assertThat(result.used()).containsExactly(0, 2);
            found += IntStream.range(-4, 5)
                            .mapToDouble(k -> 1 - result.flux().flux()[(int) middle + k])
                            .sum()
                    / 9
                    / 20;
            left += scatter(result.flux(), epoch -> 1 - depth * transit(epoch, middle)) / 20;
        }
        assertThat(found).isCloseTo(depth, within(0.0004));
        assertThat(left).isLessThan(0.0012);
    }
}
