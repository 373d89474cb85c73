package dia.pipeline.measuring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dia.api.Grid;
import dia.api.Image;
import dia.core.wiring.Configuration;
import dia.pipeline.candidates.Candidate;
import dia.pipeline.configuration.Overrides;
import dia.pipeline.injection.Injection;
import dia.pipeline.match.MatchedPair;
import dia.pipeline.pair.PairJob;
import dia.pipeline.pair.PairResult;
import dia.pipeline.photometry.Scenes;
import dia.testkit.sky.Exposure;
import dia.testkit.sky.Psf;
import dia.testkit.sky.Sky;
import dia.testkit.sky.Source;
import java.util.List;
import org.junit.jupiter.api.Test;

class PairCandidatesTest {
    private static final MatchedPair PAIR = pair();
    private static final List<Candidate> FOUND = search("{}").candidates();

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

    private static PairCandidates search(String settings) {
        return new PairSearch(PAIR, Injection.make(Measuring.class, Scenes.settings(settings), Overrides.none()))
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
        assertThat(FOUND).isSortedAccordingTo((a, b) -> Double.compare(b.significance(), a.significance()));
    }

    @Test
    void artefactsAreListedWithTheirFlags() {
        assertThat(near(61, 220, 5)).hasSize(2).allMatch(one -> one.flags().contains("dipole"));
        assertThat(near(250, 110, 5)).isNotEmpty().allMatch(one -> one.flags().contains("dipole"));
        assertThat(near(265, 230, 2)).singleElement().matches(one -> one.flags().contains("saturat"));
        assertThat(near(125, 270, 26)).anyMatch(one -> one.flags().contains("streak"));
        assertThat(near(160, 150, 3)).isNotEmpty().allMatch(one -> one.flags().contains("shape"));
    }

    @Test
    void cosmicRaysThatNobodyMaskedAreToldByTheirShape() {
        Sky sky = Sky.of(new Grid(200, 180), 3).withStars(40, 3000, 60_000);
        Image reference =
                sky.observe(Exposure.of(Psf.moffat(3, 4), 800), Scenes.CCD, 1).image();
        Image target = sky.observe(Exposure.of(Psf.moffat(4.2, 4), 1000), Scenes.CCD, 2)
                .image();
        Configuration settings = Scenes.settings("{\"masks\": {\"findDefects\": false}}");
        PairResult result = PairJob.of(settings)
                .subtract(
                        Scenes.frame(reference.with((x, y) -> reference.get(x, y) + (x == 60 && y == 70 ? 4000 : 0))),
                        Scenes.frame(target.with((x, y) -> target.get(x, y) + (x == 140 && y == 110 ? 2000 : 0))),
                        Scenes.HERE);

        assertThat(result.searched(Scenes.HERE).candidates().orElseThrow())
                .hasSize(2)
                .allMatch(one -> one.flags().contains("cosmic-ray"));
    }

    @Test
    void aLimitKeepsTheUnflaggedAndSaysSo() {
        PairCandidates two = search("{\"candidates\": {\"limit\": 2}}");

        assertThat(two.candidates()).hasSize(2).allMatch(one -> one.flags().isEmpty());
        assertThat(two.warnings()).singleElement().asString().contains("candidates.limit");
    }
}
