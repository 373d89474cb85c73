package dia.pipeline.variability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dia.pipeline.candidates.Judgement;
import dia.pipeline.candidates.MeasuredCurve;
import dia.pipeline.flux.Flag;
import dia.pipeline.flux.Flags;
import dia.pipeline.flux.Flux;
import dia.pipeline.flux.Measurement;
import dia.pipeline.wcs.PixelPosition;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class VariabilityTest {
    private record Curve(
            List<Measurement> measurements, double excessVariance, double redNoise, IntToDoubleFunction fwhm)
            implements MeasuredCurve {
        @Override
        public double seeing(int epoch) {
            return fwhm.applyAsDouble(epoch);
        }
    }

    /** With unit noise, and an error of the reference that all epochs share. */
    private static List<Measurement> curve(
            int epochs, long seed, double modelError, Flags ofEpoch3, IntToDoubleFunction signal) {
        Random random = new Random(seed);
        double shared = 0.5 * random.nextGaussian();
        return IntStream.range(0, epochs)
                .mapToObj(k -> new Measurement(
                        signal.applyAsDouble(k) + shared + random.nextGaussian(),
                        1,
                        0.5,
                        modelError,
                        Math.hypot(1, 0.5),
                        1,
                        k == 3 ? ofEpoch3 : Flags.NONE))
                .toList();
    }

    private static Optional<String> flags(List<Measurement> curve) {
        return Variability.judge(() -> curve, 5).map(verdict -> verdict.flags().toString());
    }

    @Property(tries = 100, seed = "3")
    void noiseIsNoCandidateHoweverLongTheSeries(@ForAll @IntRange(min = 1, max = 1000) int epochs, @ForAll long seed) {
        assertThat(flags(curve(epochs, seed, 0, Flags.NONE, k -> 0))).isEmpty();
    }

    @Test
    void aWaveThatNoEpochShowsAndALastingChangeAreFound() {
        assertThat(flags(curve(100, 1, 0, Flags.NONE, k -> 2.2 * Math.sin(k)))).hasValue("");
        assertThat(flags(curve(30, 2, 0, Flags.NONE, k -> -5))).hasValue("");
    }

    @Test
    void doubtfulEvidenceIsNamed() {
        assertThat(flags(curve(30, 3, 0, Flags.NONE, k -> k == 3 ? 12 : 0))).hasValue("single-epoch");
        assertThat(flags(curve(30, 3, 0, Flags.of(Flag.STREAK), k -> k == 3 ? 12 : 0)))
                .hasValue("streak single-epoch");
    }

    @Test
    void whatConstantStarsDoAsWellOrAKnownDefectDoesIsNotListed() {
        assertThat(flags(curve(30, 4, 6, Flags.NONE, k -> 6 * Math.sin(k)))).isEmpty();
        assertThat(flags(curve(30, 3, 0, Flags.of(Flag.HOT_PIXEL), k -> k == 3 ? 50 : 0)))
                .isEmpty();
    }

    @Property(tries = 30, seed = "5")
    void aDipOrATrendThatNoEpochShowsIsFound(@ForAll @IntRange(max = 250) int start, @ForAll long seed) {
        assertThat(flags(curve(300, seed, 0, Flags.NONE, k -> k >= start && k < start + 50 ? -1.5 : 0.3)))
                .hasValue("");
        assertThat(flags(curve(300, seed, 0, Flags.NONE, k -> (k - 150) / 110.0)))
                .hasValue("");
    }

    @Test
    void aDipIsHeldToTheScatterAndTheSlowErrorsOfTheOtherStars() {
        List<Measurement> dip = curve(100, 6, 3, Flags.NONE, k -> k >= 40 && k < 60 ? -2.5 : 0);

        assertThat(Variability.judge(new Curve(dip, 1, 1, k -> 3), 5)).isEmpty();
        assertThat(Variability.judge(new Curve(dip, 0.1, 1, k -> 3), 5)).isPresent();
        assertThat(Variability.judge(new Curve(dip, 0.1, 9, k -> 3), 5)).isEmpty();
    }

    @Test
    void aFluxThatFollowsTheSeeingIsNamedButNotASourceThatFadesAsTheSeeingWorsens() {
        IntToDoubleFunction seeing = k -> 3 + k / 20.0 + 0.4 * Math.sin(k * k);
        List<Measurement> residual = curve(40, 7, 0, Flags.NONE, k -> 8 * seeing.applyAsDouble(k));
        List<Measurement> fading = curve(40, 7, 0, Flags.NONE, k -> -k);

        assertThat(Variability.judge(new Curve(residual, 1, 1, seeing), 5).map(Judgement::flags))
                .hasValue(Flags.of(Flag.SEEING));
        assertThat(Variability.judge(new Curve(fading, 1, 1, seeing), 5).map(Judgement::flags))
                .hasValue(Flags.NONE);
    }

    @Test
    void theReferenceHoldsWhatTheFirstEpochsLackButNothingOfADip() {
        assertThat(Variability.of(curve(20, 8, 0, Flags.NONE, k -> k < 10 ? -30 : 60 - 2 * k))
                        .lightInReference(5))
                .isCloseTo(30, within(2.0));
        assertThat(Variability.of(curve(20, 8, 0, Flags.NONE, k -> k > 6 && k < 12 ? -30 : 0))
                        .lightInReference(5))
                .isZero();
        assertThat(Variability.of(curve(24, 8, 0, Flags.NONE, k -> k > 7 && k < 20 ? -10 : 0))
                        .lightInReference(5))
                .isZero();
    }

    @Test
    void aSourceThatAppearsWhenTheSeeingChangesIsNoResidual() {
        double[] seeing = {3.0, 3.05, 3.1, 3.9, 4.0, 3.95};
        List<Measurement> rows = curve(6, 8, 0, Flags.NONE, k -> k < 3 ? 0 : 300);

        assertThat(Variability.judge(new Curve(rows, 1, 1, k -> seeing[k]), 5).map(Judgement::flags))
                .hasValue(Flags.NONE);
    }

    @Test
    void noFramesModelErrorHidesADip() {
        Random random = new Random(3);
        List<Measurement> rows = IntStream.range(0, 36)
                .mapToObj(k -> new Measurement(
                        k == 17 ? 0 : (k >= 12 && k < 24 ? -9 : 0) + 3 * random.nextGaussian(),
                        1,
                        0.5,
                        k == 17 || k == 30 ? 0.2 : k >= 12 && k < 24 ? 9 : 3,
                        1,
                        1,
                        Flags.NONE))
                .toList();

        assertThat(Variability.of(rows).strongestRun()).isGreaterThan(40);
    }

    @Test
    void lightThatIsNegativeForAWhileIsNoticedButNotThatOfATransientWhichHasGone() {
        Variability falling = Variability.of(curve(30, 2, 0, Flags.NONE, k -> k < 20 ? 3 : -6));

        assertThat(falling.negativeLight(new Flux(0, 0.5))).isGreaterThan(5);
        assertThat(falling.negativeLight(new Flux(6, 0.5))).isLessThan(2);
        assertThat(Variability.of(curve(30, 2, 0, Flags.NONE, k -> k < 5 ? 6000 : -1030))
                        .negativeLight(new Flux(1000, 0.5)))
                .isLessThan(2);
    }

    @Test
    void oneFlaggedEpochDoesNotCondemnAVariable() {
        assertThat(flags(curve(30, 5, 0, Flags.of(Flag.COSMIC_RAY), k -> k == 3 ? 900 : 8 * Math.sin(k))))
                .hasValue("");
    }

    @Test
    void sightingsOfOneSourceMakeOneSiteAndALoneWeakOneMakesNone() {
        Sites sites = new Sites(4);
        sites.add(new Sighting(new PixelPosition(15.9, 20), 4.2, 4.2, Flags.NONE));
        sites.add(new Sighting(new PixelPosition(16.3, 20), 4.2, 4.2, Flags.NONE));
        sites.add(new Sighting(new PixelPosition(50, 20), 4.9, 4.9, Flags.NONE));
        sites.add(new Sighting(new PixelPosition(90, 20), 9, 9, Flags.of(Flag.DIPOLE)));

        assertThat(sites.worthMeasuring(5))
                .extracting(site -> Math.round(10 * site.position().x()) + " " + site.flags())
                .containsExactly("900 dipole", "161 ");
    }
}
