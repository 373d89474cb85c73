package dia.pipeline.variability;

import static org.assertj.core.api.Assertions.assertThat;

import dia.pipeline.flux.Flag;
import dia.pipeline.flux.Flags;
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
        return Variability.judge(curve, 1, Flags.NONE, 5)
                .map(verdict -> verdict.flags().toString());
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
        assertThat(flags(curve(30, 4, 6, Flags.NONE, k -> 6 * Math.sin(k)))).hasValue("bright-star");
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
