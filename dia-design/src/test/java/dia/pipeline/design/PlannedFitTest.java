package dia.pipeline.design;

import static dia.pipeline.design.SimulatedPair.CCD;
import static dia.pipeline.design.SimulatedPair.SHARP;
import static dia.pipeline.design.SimulatedPair.STARS;
import static dia.pipeline.design.SimulatedPair.WIDE;
import static dia.pipeline.design.SimulatedPair.fitted;
import static dia.pipeline.design.SimulatedPair.plan;
import static dia.pipeline.design.SimulatedPair.recovered;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dia.api.Grid;
import dia.api.Image;
import dia.pipeline.arrangement.Matched;
import dia.pipeline.match.Grade;
import dia.pipeline.plan.FitPlan;
import dia.pipeline.statistics.Robust;
import dia.pipeline.verdict.Verdict;
import dia.testkit.sky.Ccd;
import dia.testkit.sky.Psf;
import dia.testkit.sky.Sky;
import dia.testkit.sky.Source;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;

/** What comes of a plan: the difference, its variance and the verdict. */
class PlannedFitTest {

    private static double scatter(Matched matched, int left, int top, int side) {
        Image pulls = matched.image()
                .with((x, y) ->
                        matched.image().get(x, y) / Math.sqrt(matched.variance().get(x, y)));
        return Robust.sigma(pulls.crop(left, top, new Grid(side, side)).toDoubleArray());
    }

    private static Verdict withRadius(int radius, Psf target) {
        Requests request = new Requests(SimulatedPair.of(STARS, SHARP, target)) {
            @Override
            public OptionalInt radius() {
                return OptionalInt.of(radius);
            }
        };
        FitPlan plan = plan(request);
        return new Verdict(fitted(request, plan), plan.stars());
    }

    @Test
    void theVerdictNoticesATailBeyondTheKernel() {
        Verdict verdict = withRadius(7, WIDE.withTail(0.2, 12, 9));

        assertThat(verdict.grade()).isNotEqualTo(Grade.GOOD);
        assertThat(verdict.warnings()).anyMatch(warning -> warning.contains("passes for a source"));
    }

    @Test
    void theVerdictNoticesAHaloThatSpoilsTheScale() {
        Verdict verdict = withRadius(6, WIDE.withHalo(0.15, 14));

        assertThat(verdict.grade()).isNotEqualTo(Grade.GOOD);
        assertThat(verdict.apertureRatio()).isBetween(0.9, 0.98);
    }

    @Test
    void fringesAndAStepMoveNeitherTheScaleNorTheNoise() {
        Image plain = STARS.observe(SimulatedPair.later(WIDE), CCD, 2).image();
        Image patterned = plain.with((x, y) ->
                plain.get(x, y) + 30 * Math.sin(Math.hypot(x + 200, y + 90) / 10) + (x >= 110 ? 40 : 0));

        Matched matched = fitted(new Requests(SimulatedPair.of(SimulatedPair.reference(STARS, SHARP), patterned)));

        assertThat(recovered(matched)).isCloseTo(1, within(0.012));
        assertThat(matched.scatter()).isCloseTo(1, within(0.06));
        assertThat(matched.backgroundAt(112, 100) - matched.backgroundAt(107, 100))
                .isCloseTo(
                        patterned.get(112, 100) - plain.get(112, 100) - patterned.get(107, 100) + plain.get(107, 100),
                        within(10.0));
    }

    @Test
    void theVarianceFollowsNoiseThatGrowsIntoTheCorners() {
        Ccd vignetted = CCD.withFlat((eta, xi) -> 1 - 1.4 * (eta * eta + xi * xi));
        Image target = STARS.observe(SimulatedPair.later(WIDE), vignetted, 2).image();

        Matched matched = fitted(new Requests(SimulatedPair.of(SimulatedPair.reference(STARS, SHARP), target)));

        assertThat(scatter(matched, 80, 80, 60)).isCloseTo(1, within(0.06));
        assertThat(scatter(matched, 10, 10, 40)).isCloseTo(1, within(0.08));
    }

    @Test
    void aNewSourceOnTheConvolvedTargetBringsNoErrorOfTheModel() {
        Sky sky = STARS.with(Source.appearing(60, 150, 4e5, 1));
        Requests request = new Requests(SimulatedPair.of(sky, Psf.moffat(4.5, 4.5), SHARP));

        Matched matched = fitted(request, plan(request).withModelError(0.05));

        // Its photons alone, smoothed by the kernel, are less than its height over the gain.
        assertThat(matched.variance().get(60, 150)).isLessThan(matched.image().get(60, 150) / 2);
    }
}
