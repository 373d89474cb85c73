package dia.pipeline.measuring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dia.api.Grid;
import dia.api.Image;
import dia.api.io.Frame;
import dia.pipeline.candidates.Candidate;
import dia.pipeline.configuration.Overrides;
import dia.pipeline.injection.Injection;
import dia.pipeline.match.MatchedPair;
import dia.pipeline.pair.PairJob;
import dia.pipeline.photometry.Scenes;
import dia.pipeline.wcs.PixelPosition;
import dia.pipeline.wcs.SkyPosition;
import dia.testkit.sky.Exposure;
import dia.testkit.sky.Psf;
import dia.testkit.sky.Sky;
import dia.testkit.sky.Source;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PairCandidatesTest {
    private static final MatchedPair PAIR = pair();
    private static final List<Candidate> FOUND = search(PAIR, "{}").candidates();

    private static MatchedPair pair() {
        Sky stars = Sky.of(new Grid(320, 300), 8).withStars(90, 3000, 60_000).with(Source.star(250, 230, 3e6));
        Sky before =
                stars.with(Source.star(200.4, 60.2, 6000), Source.star(60, 220, 20_000), Source.star(250, 110, 40_000));
        Sky after = stars.with(
                        Source.star(70.3, 80.6, 5000), Source.star(61.5, 220, 20_000), Source.star(265, 230, 20_000))
                .with(Source.star(250.17, 110, 41_200))
                .with(Source.galaxy(160, 150, 150_000, 7, 0.9, 0));
        Image target = after.observe(Exposure.of(Psf.moffat(4, 4), 1000), Scenes.CCD.withSaturation(60_000), 2)
                .image();
        return Scenes.pair(
                Scenes.frame(before.observe(Exposure.of(Psf.moffat(3, 4), 800), Scenes.CCD.withSaturation(60_000), 1)
                        .image()),
                Scenes.frame(target.with(
                        (x, y) -> target.get(x, y) + (Math.abs(y - 270) < 2 && x > 100 && x < 150 ? 45 : 0))));
    }

    private static PairCandidates search(MatchedPair pair, String settings) {
        return new PairSearch(pair, Injection.make(Measuring.class, Scenes.settings(settings), Overrides.none()))
                .candidates(Scenes.HERE);
    }

    private static List<Candidate> near(double x, double y, double radius) {
        return FOUND.stream()
                .filter(one -> Math.hypot(one.position().x() - x, one.position().y() - y) < radius)
                .toList();
    }

    @Test
    void onlyTheRealChangesHaveNoFlagAndTheirFluxesAreSigned() {
        assertThat(FOUND.stream().filter(one -> one.flags().isEmpty()))
                .containsExactlyInAnyOrder(
                        near(70.3, 80.6, 0.5).get(0), near(200.4, 60.2, 0.5).get(0));
        assertThat(near(70.3, 80.6, 1).get(0).flux()).isCloseTo(5000, within(700.0));
        assertThat(near(200.4, 60.2, 1).get(0).flux()).isCloseTo(-6000, within(700.0));
        assertThat(FOUND)
                .allMatch(one -> one.significance() >= 5)
                .isSortedAccordingTo(
                        Comparator.comparing((Candidate one) -> !one.flags().isEmpty())
                                .thenComparingDouble(one -> -one.significance()));
    }

    /** The flags of the peaks near a place, of which the errors may keep some off the list. */
    private static List<String> peaks(MatchedPair pair, double radius, double... places) {
        Measuring measuring = Injection.make(Measuring.class, Scenes.settings("{}"), Overrides.none());
        return measuring.find(pair, measuring.score(pair, Scenes.HERE), 1, Scenes.HERE).detections().stream()
                .filter(one -> IntStream.range(0, places.length / 2)
                        .anyMatch(k -> Math.hypot(
                                        one.position().x() - places[2 * k],
                                        one.position().y() - places[2 * k + 1])
                                < radius))
                .map(one -> one.flags().toString())
                .toList();
    }

    @Test
    void artefactsAreNamed() {
        assertThat(peaks(PAIR, 5, 61, 220, 250, 110))
                .hasSizeGreaterThan(2)
                .allMatch(flags -> flags.matches(".*(dipole|seeing).*"));
        assertThat(near(265, 230, 2)).singleElement().matches(one -> one.flags().contains("saturat"));
        assertThat(peaks(PAIR, 26, 125, 270)).isNotEmpty().allMatch(flags -> flags.matches(".*(streak|shape).*"));
        assertThat(peaks(PAIR, 3, 160, 150)).isNotEmpty().allMatch(flags -> flags.contains("shape"));
    }

    /** A Gaussian spot of this flux. */
    private static double spot(double dx, double dy, double sigma, double flux) {
        return flux / (2 * Math.PI * sigma * sigma) * Math.exp(-(dx * dx + dy * dy) / (2 * sigma * sigma));
    }

    @ParameterizedTest
    @CsvSource({"3, 4.2", "4.4, 3.2"})
    void aSupernovaOnItsHostComesBeforeBrighterCosmicRaysHolesAndGlints(double template, double seeing) {
        Sky stars = Sky.of(new Grid(260, 240), 3).withStars(40, 3000, 60_000);
        Image reference = stars.with(Source.galaxy(98, 61, 100_000, 5, 0.6, 1))
                .observe(Exposure.of(Psf.moffat(template, 3), 200), Scenes.CCD, 1)
                .image();
        Image target = stars.with(Source.galaxy(98, 61, 105_000, 5, 0.6, 1), Source.star(102.3, 58.6, 5000))
                .observe(Exposure.of(Psf.moffat(seeing, 4), 1000), Scenes.CCD, 2)
                .image();
        MatchedPair pair = PairJob.of(Scenes.settings("{\"masks\": {\"findDefects\": false}}"))
                .subtract(
                        Scenes.frame(reference.with((x, y) -> reference.get(x, y)
                                + (x == 60 && y == 70 ? 4000 : 0)
                                + spot(x - 200, y - 40, template / 2.2, -3000))),
                        Scenes.frame(target.with((x, y) -> target.get(x, y)
                                + spot(x - 140.4, y - 110.3, 0.65, 9000)
                                + spot((x - 30.2) / 3, y - 130.5, 0.6, 4000)
                                + spot(
                                        0,
                                        y - 200 - 0.05 * x,
                                        seeing / 2.2,
                                        500 + 6000 * Math.pow(Math.cos(x / 10.0), 60)))),
                        Scenes.HERE)
                .matched()
                .orElseThrow();

        List<Candidate> found = search(pair, "{}").candidates();

        assertThat(found).filteredOn(one -> one.flags().isEmpty()).containsExactly(found.get(0));
        assertThat(found.get(0).position().x()).isCloseTo(102.3, within(0.7));
        assertThat(peaks(pair, 2, 60, 70, 140.4, 110.3, 30.2, 130.5))
                .hasSize(3)
                .allMatch(flags -> flags.contains("cosmic-ray"));
        assertThat(peaks(pair, 2, 200, 40)).singleElement().asString().contains("hole");
        assertThat(peaks(pair, 2, 125.7, 206.3)).singleElement().asString().contains("streak");
    }

    @ParameterizedTest
    @CsvSource({"TAN, '', false", "TAN, TAN, true", "TAN, TAN-SIP, true"})
    void skyPositionsAreByTheBetterWcs(String ofReference, String ofTarget, boolean warns) {
        Sky sky = Sky.of(new Grid(120, 110), 3).withStars(25, 3000, 60_000);
        Frame reference = Scenes.frame(sky, Exposure.of(Psf.moffat(3, 4), 800), 1);
        Frame target = Scenes.frame(sky, Exposure.of(Psf.moffat(3.5, 4), 800).shifted(6, -4), 2);
        // The better one puts (150, 0) on the same star as the other should.
        boolean byTarget = ofTarget.endsWith("SIP");
        PairAstrometry astrometry = new PairAstrometry(Scenes.pair(
                Plates.solved(reference, ofReference, byTarget ? 58 : 50, 50),
                ofTarget.isEmpty() ? target : Plates.solved(target, ofTarget, byTarget ? 56 : 50, 46)));

        assertThat(astrometry.toSky(new PixelPosition(56, 46)).orElseThrow().arcsecondsTo(new SkyPosition(150, 0)))
                .isLessThan(0.1);
        assertThat(astrometry.warning().isPresent()).isEqualTo(warns);
    }

    @Test
    void aLimitKeepsTheUnflaggedAndSaysSo() {
        PairCandidates two = search(PAIR, "{\"candidates\": {\"limit\": 2}}");

        assertThat(two.candidates()).hasSize(2).allMatch(one -> one.flags().isEmpty());
        assertThat(two.warnings()).singleElement().asString().contains("candidates.limit");
    }
}
