package dia.pipeline.photometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dia.api.Grid;
import dia.pipeline.detection.PeakDetection;
import dia.pipeline.flux.Measurement;
import dia.pipeline.match.MatchedPair;
import dia.pipeline.search.SearchedDifference;
import dia.pipeline.statistics.Robust;
import dia.pipeline.wcs.PixelPosition;
import dia.testkit.sky.Exposure;
import dia.testkit.sky.Psf;
import dia.testkit.sky.Sky;
import dia.testkit.sky.Source;
import dia.testkit.sky.Surface;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ComparisonStarsTest {
    private static final Sky OTHERS = Sky.of(new Grid(320, 300), 7).withStars(25, 2e4, 6e4);
    private static final PixelPosition LEADER = new PixelPosition(150.3, 160.6);
    private static final double FLUX = 8e5;

    @ParameterizedTest
    @ValueSource(doubles = {-0.1, -0.02, 0.02, 0.05})
    void theStarThatLeadsTheFitKeepsItsChangeAndGivesNoneToTheOthers(double change) {
        Sky sky = OTHERS.with(Source.variable(LEADER.x(), LEADER.y(), time -> FLUX * (1 + change * time)));
        Exposure later = Exposure.of(Psf.moffat(4, 4), 400)
                .withTransparency(Surface.plane(0.8, 0, 0))
                .at(1);
        MatchedPair pair =
                Scenes.pair(Scenes.frame(sky, Exposure.of(Psf.moffat(3, 4), 300), 1), Scenes.frame(sky, later, 2));

        ScoreImage scored = ScoreImage.of(pair, ReferenceField.of(pair.reference(), 0, Scenes.HERE), Scenes.HERE);

        Measurement leader = Scenes.measure(scored.photometry(), LEADER).inReferenceUnits();
        assertThat(leader.flux() / FLUX).isCloseTo(change, within(0.006));
        assertThat(leader.error() / FLUX).isBetween(0.001, 0.005);
        double[] others = OTHERS.sources().stream()
                .mapToDouble(star -> Scenes.measure(scored.photometry(), new PixelPosition(star.x(), star.y()))
                                .inReferenceUnits()
                                .flux()
                        / star.flux(0))
                .toArray();
        assertThat(Robust.median(others)).isCloseTo(0, within(0.004));
        assertThat(new PeakDetection()
                        .find(new SearchedDifference(pair, scored), 5, 100, Scenes.HERE)
                        .detections())
                .filteredOn(found -> found.flags().isEmpty())
                .singleElement()
                .satisfies(found -> assertThat(found.position().x()).isCloseTo(LEADER.x(), within(0.3)));
    }
}
