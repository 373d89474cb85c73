package dia.pipeline.periods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dia.api.ConfigurationException;
import dia.api.plugin.Options;
import dia.pipeline.periods.Periodicity.Model;
import dia.pipeline.periods.Survey.Noise;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the search finds, and that it says no more than the data do. */
class PeriodSearchTest {
    @Test
    void findsASinusoidBelowTheNoiseOfFourSigma() {
        Survey survey = Survey.scattered(60, 20, 1);
        Periodicity found = survey.search(Noise.WHITE, 400).search(survey.star(Noise.WHITE, Survey.sine(2.7, 2.5)));

        assertThat(found.model()).isEqualTo(Model.SINUSOID);
        assertThat(found.period()).isCloseTo(2.7, withinPercentage(2));
        assertThat(found.alias()).isNaN();
        assertThat(found.sinusoid().orElseThrow().amplitude()).isCloseTo(2.5, within(0.5));
        assertThat(Math.IEEEremainder(found.epoch() - Survey.START, 2.7)).isCloseTo(0, within(0.1));
    }

    @Test
    void refinesAPeriodOverTenYears() {
        Survey survey = Survey.nights(150, 1, 24, 2);
        Periodicity found = survey.search(Noise.WHITE, 50_000)
                .search(survey.star(Noise.MISSING_EPOCHS, Survey.sine(0.1234567, 50)));

        // A step of the grid is 1e-6 days here.
        assertThat(found.period()).isCloseTo(0.1234567, within(5e-8));
    }

    @Test
    void measuresATransitBeneathSharedTrends() {
        Survey survey = Survey.nights(30, 12, 1, 3);
        PeriodSearch search = survey.search(Noise.SHARED_TRENDS, 50_000);
        Periodicity found = search.search(survey.star(Noise.SHARED_TRENDS, Survey.transits(1.37, 0.1, 0.11, 6)));
        Transit transit = found.transit().orElseThrow();

        assertThat(search.sharedTrends()).isEqualTo(2);
        assertThat(found.model()).isEqualTo(Model.TRANSIT);
        assertThat(found.period()).isCloseTo(1.37, within(0.002));
        assertThat(transit.depth()).isCloseTo(6, within(0.7));
        assertThat(transit.duration()).isCloseTo(0.11, within(0.02));
        assertThat(Math.IEEEremainder(transit.epoch() - Survey.START - 0.1, 1.37))
                .isCloseTo(0, within(0.015));
    }

    @ParameterizedTest
    @CsvSource({"1, 120", "8, 40"})
    void givesOneDipNoPeriod(int nights, int each) {
        Survey survey = Survey.nights(nights, each, 1, 4);
        double middle = survey.days[each / 2];
        Periodicity found = survey.search(Noise.WHITE, 400)
                .search(survey.star(Noise.WHITE, Survey.transits(1e6, middle - Survey.START, 0.1, 5)));

        assertThat(found.model()).isEqualTo(Model.SINGLE_DIP);
        assertThat(found.period()).isNaN();
        assertThat(found.epoch()).isCloseTo(middle, within(0.006));
        assertThat(found.transit().orElseThrow().duration()).isCloseTo(0.1, within(0.012));
        assertThat(found.transit().orElseThrow().level()).isCloseTo(1000, within(0.4));
    }

    @Test
    void doublesThePeriodOfABinaryWhoseMinimaDiffer() {
        Survey survey = Survey.scattered(80, 20, 5);
        StarFluxes binary = survey.star(
                Noise.WHITE, t -> 20 * Math.cos(4 * Math.PI * t / 0.41) + 4 * Math.cos(2 * Math.PI * t / 0.41));

        assertThat(survey.search(Noise.WHITE, 400).search(binary).period()).isCloseTo(0.41, within(1e-3));
    }

    @Test
    void givesOutburstsAndTrendsNoPeriod() {
        for (Survey survey : List.of(Survey.nights(10, 20, 2, 6), Survey.scattered(60, 20, 7))) {
            PeriodSearch search = survey.search(Noise.WHITE, 100);
            for (int i = 1; i <= 12; i++) {
                double start = 1.3 * i;
                double fading = 0.25 * (1 + i % 4 * 4);
                assertThat(search.search(survey.star(
                                        Noise.WHITE, t -> t < start ? 0 : 60 * Math.exp((start - t) / fading)))
                                .period())
                        .isNaN();
                assertThat(search.search(survey.star(Noise.WHITE, t -> start * t))
                                .period())
                        .isNaN();
            }
        }
    }

    @Test
    void aVariableAndItsNeighboursAreNoSharedTrend() {
        Survey survey = Survey.scattered(200, 20, 8);
        List<StarFluxes> sample = survey.constant(Noise.WHITE, 30);
        for (int i = 0; i < 4; i++) {
            sample.add(survey.star(Noise.WHITE, Survey.sine(1.7, 100)));
        }
        PeriodSearch search = new PeriodSearch(survey.days, sample.size(), sample, Options.none());

        assertThat(search.sharedTrends()).isZero();
        assertThat(search.search(sample.get(33)).period()).isCloseTo(1.7, within(1e-3));
    }

    @Test
    void evenStepsGiveThePeriodAboveTwoOfThem() {
        Survey survey = Survey.at(
                IntStream.range(0, 40).mapToDouble(i -> Survey.START + i).toArray(), 9);

        assertThat(survey.search(Noise.WHITE, 100)
                        .search(survey.star(Noise.WHITE, Survey.sine(5.3, 20)))
                        .period())
                .isCloseTo(5.3, within(0.03));
    }

    @Test
    void namesTheAliasThatGapsLeaveOpen() {
        Random random = new Random(10);
        Survey survey = Survey.at(
                IntStream.range(0, 60)
                        .mapToDouble(i -> Survey.START + i + 0.03 * random.nextDouble())
                        .toArray(),
                10);
        Periodicity found = survey.search(Noise.WHITE, 100).search(survey.star(Noise.WHITE, Survey.sine(2.6, 3)));

        assertThat(found.period()).isCloseTo(2.6, withinPercentage(1));
        assertThat(Math.abs(Math.IEEEremainder(1 / found.alias(), 1))).isCloseTo(1 / 2.6, within(0.005));
    }

    @Test
    void keepsToTheRangeThatIsGiven() {
        Survey survey = Survey.scattered(100, 20, 11);
        Options range = Options.of(PeriodKeys.SHORTEST, 0.01).with(PeriodKeys.LONGEST, 2.0);
        PeriodSearch search = new PeriodSearch(survey.days, 100, List.of(), range);

        assertThat(search.search(survey.star(Noise.WHITE, Survey.sine(0.015, 10)))
                        .period())
                .isCloseTo(0.015, within(1e-6));
        assertThat(search.search(survey.star(Noise.WHITE, Survey.sine(4, 10))).period())
                .isNaN();
        assertThatThrownBy(() -> new PeriodSearch(survey.days, 1, List.of(), range.with(PeriodKeys.SHORTEST, 3.0)))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining("periods.longest");
        assertThatThrownBy(() -> new PeriodSearch(survey.days, 1, List.of(), range.with(PeriodKeys.SHORTEST, 1e-7)))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining("too many trial periods");
    }

    @Test
    void thePeriodogramKeepsItsPeakInFewPoints() {
        Survey survey = Survey.scattered(100, 300, 12);
        Periodogram plot =
                survey.search(Noise.WHITE, 1).periodogram(survey.star(Noise.WHITE, Survey.sine(0.3, 10)), 200);
        int top = IntStream.range(0, plot.power().length)
                .reduce((a, b) -> plot.power()[b] > plot.power()[a] ? b : a)
                .orElseThrow();

        assertThat(plot.periods()).hasSizeBetween(100, 200).isSorted();
        assertThat(plot.periods()[top]).isCloseTo(0.3, within(1e-4));
        assertThat(plot.power()[top]).isBetween(0.9, 1.0);
    }

    /** Times may repeat, be out of order or unknown; fluxes may be missing, constant or huge. */
    @Property(tries = 150, seed = "13")
    void takesAnyInput(@ForAll long seed) {
        Random random = new Random(seed);
        int count = random.nextInt(30);
        int distinct = 1 + random.nextInt(40);
        double[] days = random.ints(count, -1, distinct)
                .mapToDouble(i -> i < 0 ? Double.NaN : 0.37 * i)
                .toArray();
        List<StarFluxes> stars = new ArrayList<>();
        for (int i = 0; i < 12; i++) {
            double scale = new double[] {0, 1e-9, 1, 1e12, Double.NaN}[random.nextInt(5)];
            stars.add(new StarFluxes(
                    random.ints(count, 0, 3).mapToDouble(v -> v * scale).toArray(),
                    random.doubles(count, -0.1, 1).toArray()));
        }
        PeriodSearch search = new PeriodSearch(days, 100_000, stars, Options.none());
        for (StarFluxes star : stars) {
            Periodicity found = search.search(star);
            found.sinusoid().ifPresent(best -> assertThat(best.falseAlarm()).isBetween(0.0, 1.0));
            found.transit().ifPresent(best -> assertThat(best.falseAlarm()).isBetween(0.0, 1.0));
            assertThat(found.model()).isEqualTo(Model.NONE);
            assertThat(Arrays.stream(search.periodogram(star, 50).power())).allMatch(power -> power > 0 && power <= 1);
            assertThat(search.indices(star).epochs()).isBetween(0, count);
        }
    }

    @Test
    void threadsGiveTheSameAnswers() throws Exception {
        Survey survey = Survey.scattered(50, 10, 14);
        PeriodSearch search = survey.search(Noise.SHARED_TRENDS, 10);
        List<StarFluxes> stars = survey.constant(Noise.SHARED_TRENDS, 40);
        ExecutorService pool = Executors.newFixedThreadPool(4);
        try {
            List<Future<Periodicity>> found = pool.invokeAll(stars.stream()
                    .<Callable<Periodicity>>map(star -> () -> search.search(star))
                    .toList());
            for (int i = 0; i < stars.size(); i++) {
                assertThat(found.get(i).get()).isEqualTo(search.search(stars.get(i)));
            }
        } finally {
            pool.shutdown();
        }
    }

    @Test
    void theSampleHoldsTheBrightestAndSomeOfAll() {
        int[] sample =
                PeriodSearch.sample(IntStream.range(0, 5000).asDoubleStream().toArray());

        assertThat(sample)
                .hasSize(1000)
                .doesNotHaveDuplicates()
                .contains(IntStream.range(4500, 5000).toArray());
        assertThat(sample[0]).isLessThan(10);
    }
}
