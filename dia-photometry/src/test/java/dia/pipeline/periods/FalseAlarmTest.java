package dia.pipeline.periods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dia.api.plugin.Options;
import dia.pipeline.periods.Periodicity.Model;
import dia.pipeline.periods.Survey.Noise;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Counts the constant stars that are given a signal. {@code -Ddia.stars=N} makes it a measurement, and prints the counts. */
class FalseAlarmTest {
    private static final int STARS = Integer.getInteger("dia.stars", 150);

    /** The search is told of 20 stars and accepts a chance of a half, so each star may have this one. */
    private static final double RATE = 1 - Math.pow(0.5, 1 / 20.0);

    @ParameterizedTest
    @EnumSource
    void constantStarsStayWithinTheRate(Noise noise) {
        List<Long> counts = new ArrayList<>();
        for (Survey survey : List.of(
                Survey.nights(1, 100, 1, 1),
                Survey.nights(6, 15, 1, 2),
                Survey.scattered(60, 20, 3),
                Survey.scattered(12, 20, 4))) {
            PeriodSearch search = new PeriodSearch(
                    survey.days, 20, survey.constant(noise, 200), Options.of(PeriodKeys.FALSE_ALARM, 0.5));
            counts.add(survey.constant(noise, STARS).stream()
                    .filter(star -> search.search(star).model() != Model.NONE)
                    .count());
        }
        double allowed = RATE * STARS;
        if (System.getProperty("dia.stars") != null) {
            System.out.println(noise + ": " + counts + " of " + Math.round(allowed) + " allowed");
        }
        assertThat(counts).allMatch(count -> count <= allowed + 2 * Math.sqrt(allowed));
    }

    /** A third of the chance is the sinusoid's, and the bound on it is not much too safe. */
    @Test
    void theChanceOfASinusoidInWhiteNoiseIsNearlyExact() {
        Survey survey = Survey.scattered(60, 20, 5);
        PeriodSearch search = survey.search(Noise.WHITE, 1);

        assertThat(survey.constant(Noise.WHITE, 600).stream()
                        .filter(star ->
                                search.search(star).sinusoid().orElseThrow().falseAlarm() < 0.3)
                        .count())
                .isBetween(30L, 70L);
    }

    @Test
    void moreStarsAskForMore() {
        Survey survey = Survey.scattered(60, 20, 6);
        StarFluxes star = survey.star(Noise.WHITE, Survey.sine(0.7, 3));
        double few = new PeriodSearch(survey.days, 10, List.of(), Options.none())
                .search(star)
                .falseAlarm();
        double many = new PeriodSearch(survey.days, 1000, List.of(), Options.none())
                .search(star)
                .falseAlarm();

        assertThat(many / few).isCloseTo(100, withinPercentage(1));
    }

    @Test
    void aSharedTrendIsAPeriodOnlyToASearchThatHasSeenNoOtherStar() {
        Survey survey = Survey.scattered(100, 20, 7);
        List<StarFluxes> stars = survey.constant(Noise.SHARED_TRENDS, 100);
        PeriodSearch alone = new PeriodSearch(survey.days, 100, List.of(), Options.none());
        PeriodSearch together = new PeriodSearch(survey.days, 100, stars, Options.none());

        assertThat(stars.stream().limit(20).filter(star -> alone.search(star).period() > 0))
                .hasSizeGreaterThan(10);
        assertThat(stars).noneMatch(star -> together.search(star).period() > 0);
    }
}
