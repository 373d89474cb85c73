package dia.pipeline.design;

import static dia.pipeline.design.SimulatedPair.GRID;
import static dia.pipeline.design.SimulatedPair.SHARP;
import static dia.pipeline.design.SimulatedPair.STARS;
import static dia.pipeline.design.SimulatedPair.WIDE;
import static dia.pipeline.design.SimulatedPair.fitted;
import static dia.pipeline.design.SimulatedPair.plan;
import static dia.pipeline.design.SimulatedPair.recovered;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dia.api.ConfigurationException;
import dia.api.Image;
import dia.api.basis.BasisFunction;
import dia.api.basis.BasisSet;
import dia.api.basis.KernelPixel;
import dia.core.wiring.PartChoice;
import dia.pipeline.align.AlignedPair;
import dia.pipeline.arrangement.Matched;
import dia.pipeline.match.Grade;
import dia.pipeline.match.LocalMatch;
import dia.pipeline.plan.FitPlan;
import dia.pipeline.plan.SourceWeights;
import dia.pipeline.verdict.Verdict;
import dia.testkit.sky.Ccd;
import dia.testkit.sky.Psf;
import dia.testkit.sky.Sky;
import dia.testkit.sky.Source;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CrossValidatedDesignTest {

    private static double weightAt(FitPlan plan, int x, int y) {
        return plan.weights().discs().stream()
                .filter(disc -> Math.hypot(disc.centre().x() - x, disc.centre().y() - y) < 2)
                .mapToDouble(SourceWeights.Disc::weight)
                .findFirst()
                .orElse(1);
    }

    @Test
    void plainStarsGetASmallKernelAndNoWarning() {
        Requests request = new Requests(SimulatedPair.of(STARS, SHARP, WIDE));
        FitPlan plan = plan(request);
        Matched matched = fitted(request, plan);

        assertThat(matched.kernelRadius()).isLessThan(9);
        assertThat(plan.warnings()).isEmpty();
        assertThat(plan.weights().excluded()).isEmpty();
        assertThat(recovered(matched)).isCloseTo(1, within(0.008));
        assertThat(new Verdict(matched, plan.stars()).grade()).isEqualTo(Grade.GOOD);
    }

    @ParameterizedTest
    @CsvSource({"11, 8, true", "-3, -12, true", "11, 8, false"})
    void theKernelFollowsATailInEitherFrame(double dx, double dy, boolean inTarget) {
        Psf tailed = WIDE.withTail(0.2, dx, dy);
        Requests request = new Requests(
                inTarget ? SimulatedPair.of(STARS, SHARP, tailed) : SimulatedPair.of(STARS, tailed, SHARP));
        FitPlan plan = plan(request);
        Matched matched = fitted(request, plan);

        assertThat(recovered(matched)).isCloseTo(1, within(0.012));
        assertThat(new Verdict(matched, plan.stars()).warnings()).isEmpty();
    }

    @Test
    void aHaloWidensTheKernel() {
        Matched matched = fitted(new Requests(SimulatedPair.of(STARS, SHARP, WIDE.withHalo(0.15, 14))));

        assertThat(matched.kernelRadius()).isGreaterThan(9);
        assertThat(recovered(matched)).isCloseTo(1, within(0.015));
    }

    @Test
    void anInstalledBasisWinsIfItPredictsTheStarsBetter() {
        // Each star is four, on a square that no few Gaussians follow and two functions do.
        Image sharp = STARS.draw(SimulatedPair.later(SHARP));
        List<KernelPixel> corners =
                List.of(new KernelPixel(-3, -3), new KernelPixel(3, -3), new KernelPixel(-3, 3), new KernelPixel(3, 3));
        Image fourfold = sharp.with((x, y) -> 0.6 * sharp.get(x, y)
                + corners.stream()
                        .mapToDouble(at -> 0.1
                                * sharp.get(
                                        Math.floorMod(x + at.r(), GRID.width()),
                                        Math.floorMod(y + at.s(), GRID.height())))
                        .sum());
        BasisSet own = () -> List.of(
                BasisFunction.pixel(0, 0),
                BasisFunction.onSquare(3, (r, s) -> corners.contains(new KernelPixel(r, s)) ? 1 : 0));
        Image deep = Ccd.of(2000, 6).record(sharp, 1).image();
        AlignedPair pair =
                SimulatedPair.of(deep, SimulatedPair.CCD.record(fourfold, 2).image());
        Requests request = new Requests(pair) {
            @Override
            public List<PartChoice> bases(int radius) {
                return List.of(PartChoice.of("broken"), PartChoice.of("corners"));
            }

            @Override
            public Optional<BasisSet> make(PartChoice basis) {
                if (basis.type().equals("broken")) {
                    throw new ConfigurationException("needs an option");
                }
                return basis.type().equals("corners") ? Optional.of(own) : super.make(basis);
            }
        };

        assertThat(plan(request).basis()).contains(PartChoice.of("corners"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void brightVariablesGetNoWeightWhoeverSelectsThePixels(boolean selectorIsGiven) {
        Sky sky = STARS.with(
                Source.variable(50, 60, time -> 8e5 * (1 + 0.08 * time)),
                Source.variable(170, 40, time -> 6e5 * (1 + 0.3 * time)),
                Source.variable(100, 180, time -> 5e5 * (1 + 0.08 * time)));
        Requests request = new Requests(SimulatedPair.of(sky, SHARP, WIDE)) {
            @Override
            public boolean hasSelector() {
                return selectorIsGiven;
            }
        };
        FitPlan plan = plan(request);

        assertThat(new double[] {weightAt(plan, 50, 60), weightAt(plan, 170, 40), weightAt(plan, 100, 180)})
                .containsOnly(0);
        assertThat(recovered(fitted(request, plan))).isCloseTo(1, within(0.008));
    }

    @Test
    void aConstantStarThatWouldOutweighTheRestIsWeakenedAndKept() {
        Sky sky = Sky.of(GRID, 4).withStars(14, 1e4, 3e4).with(Source.star(100, 120, 2e6));

        assertThat(weightAt(plan(new Requests(SimulatedPair.of(sky, SHARP, WIDE))), 100, 120))
                .isBetween(0.02, 0.5);
    }

    @ParameterizedTest
    @CsvSource({"3.6, 2.6, 2", "3.4, 3.0, 1.9", "4.0, 3.6, 1.2"})
    void aTargetThatIsTheSharperAlongOneAxisDoesNotRing(double round, double across, double elongation) {
        AlignedPair pair = SimulatedPair.of(
                STARS, Psf.moffat(round, 4), Psf.moffat(across, 4).elongated(elongation, 30));
        LocalMatch match = fitted(new Requests(pair)).at(110, 110);

        // Neither frame's noise is amplified.
        assertThat(match.onReference().sumOfSquares()).isLessThan(1.1 * match.scale() * match.scale());
        assertThat(match.onTarget().sumOfSquares()).isLessThan(1.1);
    }
}
