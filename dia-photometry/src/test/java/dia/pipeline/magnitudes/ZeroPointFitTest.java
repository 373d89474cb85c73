package dia.pipeline.magnitudes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dia.api.io.Card;
import dia.api.io.Header;
import dia.pipeline.statistics.Robust;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ZeroPointFitTest {
    /** The band is the colour's red one, so that its error is in both. One star in eight is wrong. */
    private static ZeroPointFit fit(Random random, int stars, double slope, double colourSpread) {
        List<ZeroPointFit.Sample> samples = new ArrayList<>();
        for (int k = 0; k < stars; k++) {
            double colour = 0.7 + colourSpread * random.nextGaussian();
            double red = 0.04 * random.nextGaussian() + (k % 8 == 7 ? 0.5 : 0);
            double own = random.nextDouble(0.002, 0.05);
            samples.add(new ZeroPointFit.Sample(
                    27 + slope * (colour - 0.7) + red + own * random.nextGaussian() + 0.02 * random.nextGaussian(),
                    Math.hypot(own, 0.04),
                    colour - red + 0.04 * random.nextGaussian(),
                    0.0032,
                    -0.0016));
        }
        return new ZeroPointFit(samples);
    }

    @ParameterizedTest
    @ValueSource(ints = {20, 150})
    void isUnbiasedAndKnowsItsErrors(int stars) {
        Random random = new Random(stars);
        double[] values = new double[200];
        double[] slopes = new double[values.length];
        for (int trial = 0; trial < values.length; trial++) {
            ZeroPointFit fit = fit(random, stars, 0.1, 0.3);
            values[trial] = (fit.value() - 27 - 0.1 * (fit.pivot() - 0.7)) / fit.error();
            slopes[trial] = (fit.colourTerm() - 0.1) / fit.colourTermError();
        }
        for (double[] pulls : List.of(values, slopes)) {
            assertThat(Robust.median(pulls)).isCloseTo(0, within(0.3));
            assertThat(Robust.sigma(pulls)).isBetween(0.75, 1.25);
        }
    }

    @Test
    void coloursThatAreAllNoiseGiveNoTerm() {
        ZeroPointFit fit = fit(new Random(1), 200, 0, 0);
        assertThat(fit.colourTerm()).isNaN();
        assertThat(fit.value()).isCloseTo(27, within(0.012));
        assertThat(fit.count()).isEqualTo(175);
    }

    @Test
    void oneStarGivesItsOwn() {
        ZeroPointFit fit = new ZeroPointFit(List.of(new ZeroPointFit.Sample(24, 0.1, Double.NaN, 0, 0)));
        assertThat(fit.value()).isCloseTo(24, within(1e-12));
        assertThat(fit.error()).isCloseTo(0.1, within(0.001));
    }

    @ParameterizedTest
    @CsvSource({
        "MAGZP, 26, '', ADU, 26",
        "MAGZPT, 26, '', ADU, 31",
        "MAGZPT, 26, '', ADU/s, 26",
        "MAGZERO, 26, zeropoint per sec, '', 31",
        "ZP, 26, for 1 ADU/s, '', 31",
        "MAGZPT, 26, includes exposure time, '', 26",
        "PHOTZP, 26, from 100 stars, '', 26",
        "FLUXMAG0, 1e10, '', '', 25",
        "MAGZP, 99, '', nanomaggy, 22.5"
    })
    void aHeadersZeroPointIsForThePixelsUnits(
            String keyword, double value, String comment, String unit, double expected) {
        Header header = Header.of(List.of(Card.of(keyword, value, comment), Card.of("BUNIT", unit, "")));
        assertThat(HeaderZeroPoint.all(header, 100))
                .extracting(HeaderZeroPoint::value)
                .containsExactly(expected);
    }
}
