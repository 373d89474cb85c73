package dia.pipeline.photometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dia.api.Grid;
import dia.api.io.Frame;
import dia.pipeline.flux.Flux;
import dia.pipeline.inspect.InspectionSettings;
import dia.pipeline.inspect.Inspector;
import dia.pipeline.statistics.Robust;
import dia.pipeline.wcs.PixelPosition;
import dia.testkit.sky.Exposure;
import dia.testkit.sky.Psf;
import dia.testkit.sky.Sky;
import dia.testkit.sky.Source;
import dia.testkit.sky.Surface;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ReferenceFieldTest {
    private static final Grid GRID = new Grid(300, 260);
    private static final Sky SKY = Sky.of(GRID, 5).withStars(120, 5000, 100_000);

    private static ReferenceField field(Frame frame, int degree) {
        return ReferenceField.of(
                Inspector.inspect(frame, InspectionSettings.defaults(), Scenes.HERE), degree, Scenes.HERE);
    }

    /** The median of measured over true flux. */
    private static double recovered(ReferenceField field, Sky sky, Predicate<Source> where) {
        return Robust.median(sky.sources().stream()
                .filter(where)
                .mapToDouble(star ->
                        field.fitPsf(new PixelPosition(star.x(), star.y())).value() / star.flux(0))
                .toArray());
    }

    @Test
    void thePsfFollowsTheSeeingAcrossTheField() {
        Frame frame = Scenes.frame(
                SKY, Exposure.of(Psf.moffat(3.2, 4).elongated(1.2, 30).varying(Surface.plane(1, 0.3, 0)), 500), 1);

        ReferenceField varying = field(frame, 2);

        assertThat(recovered(varying, SKY, star -> star.x() < 80)).isCloseTo(1, within(0.015));
        assertThat(recovered(varying, SKY, star -> star.x() > 220)).isCloseTo(1, within(0.02));
        assertThat(recovered(field(frame, 0), SKY, star -> star.x() < 80)).isGreaterThan(1.03);
    }

    @Test
    void thePsfFollowsWavesOfSeeing() {
        Sky sky = Sky.of(new Grid(560, 560), 2).withStars(600, 1e4, 1e5);
        Psf wavy = Psf.moffat(3.2, 4).varying((eta, xi) -> 1 + 0.17 * Math.sin(14 * eta + 1) * Math.cos(12 * xi));
        ReferenceField field = field(Scenes.frame(sky, Exposure.of(wavy, 500), 1), 2);

        double[] ratios = sky.sources().stream()
                .limit(100)
                .mapToDouble(star ->
                        field.fitPsf(new PixelPosition(star.x(), star.y())).value() / star.flux(0))
                .toArray();

        assertThat(Robust.median(ratios)).isCloseTo(1, within(0.02));
        assertThat(Robust.sigma(ratios)).isLessThan(0.025);
    }

    @Test
    void faintStarsGiveNoFalseWings() {
        double[] errors = IntStream.range(0, 8)
                .mapToDouble(seed -> {
                    Sky sky = Sky.of(new Grid(220, 200), seed)
                            .withStars(40, 1500, 1e4)
                            .withStars(100, 100, 1500);
                    ReferenceField field = field(Scenes.frame(sky, Exposure.of(Psf.moffat(3, 4.5), 1300), seed), 2);
                    return recovered(field, sky, star -> star.flux(0) > 4000) - 1;
                })
                .toArray();

        assertThat(Scenes.rms(errors)).isLessThan(0.03);
    }

    @Test
    void aCrowdGivesNoFalseWingsAndATrueHaloIsKept() {
        Sky crowd = Sky.of(new Grid(400, 400), 0).withStars(100, 3e4, 3e5).withStars(3000, 1000, 3e4);
        Psf haloed = Psf.moffat(3, 4).withHalo(0.15, 10);

        assertThat(recovered(
                        field(Scenes.frame(crowd, Exposure.of(Psf.moffat(7, 3.5), 1300), 0), 2),
                        crowd,
                        star -> star.flux(0) > 2e5))
                .isCloseTo(1, within(0.07));
        assertThat(recovered(field(Scenes.frame(SKY, Exposure.of(haloed, 500), 1), 2), SKY, star -> star.flux(0) > 5e4))
                .isCloseTo(1, within(0.035));
    }

    @Test
    void undersampledStarsKeepTheirFluxAtEveryPhase() {
        ReferenceField field = field(Scenes.frame(SKY, Exposure.of(Psf.gaussian(1.6), 500), 2), 2);

        assertThat(recovered(field, SKY, star -> Math.abs(star.x() % 1 - 0.5) < 0.2))
                .isCloseTo(1, within(0.02));
        assertThat(recovered(field, SKY, star -> Math.abs(star.x() % 1 - 0.5) > 0.3))
                .isCloseTo(1, within(0.02));
    }

    @Test
    void aStarKeepsItsWholeFluxAtAPositionThatIsALittleOff() {
        Sky sky = Sky.of(GRID, 6).withStars(12, 30_000, 90_000).with(Source.star(150.3, 120.6, 80_000));

        ReferenceField field = field(Scenes.frame(sky, Exposure.of(Psf.moffat(3.2, 4), 500), 3), 0);

        assertThat(field.fitPsf(new PixelPosition(150.8, 120.4)).value()).isCloseTo(80_000, within(1500.0));
    }

    @Test
    void thePsfComesFromAFewStarsAmongManySmallGalaxies() {
        Random random = new Random(4);
        Sky sky = Sky.of(GRID, 8)
                .withStars(5, 3e4, 1e5)
                .with(Stream.generate(() -> Source.galaxy(
                                300 * random.nextDouble(),
                                260 * random.nextDouble(),
                                5e3 + 4e4 * random.nextDouble(),
                                1.1 + 1.4 * random.nextDouble(),
                                0.6 + 0.4 * random.nextDouble(),
                                180 * random.nextDouble()))
                        .limit(80)
                        .toArray(Source[]::new));

        ReferenceField field = field(Scenes.frame(sky, Exposure.of(Psf.moffat(3, 4), 100), 3), 2);

        assertThat(field.inspection().psf().fwhm()).isCloseTo(Math.hypot(3, 0.68), within(0.1));
        assertThat(recovered(field, sky, Source::isStar)).isCloseTo(1, within(0.03));
    }

    @Test
    void aPositionOnTheSlopeOfAGalaxyIsNotMoved() {
        Sky sky = Sky.of(GRID, 6).withStars(12, 30_000, 90_000).with(Source.galaxy(150, 120, 3e6, 13, 1, 0));

        ReferenceField field = field(Scenes.frame(sky, Exposure.of(Psf.moffat(3.2, 4), 500), 3), 0);

        for (int x = 157; x < 170; x++) {
            assertThat(field.starNear(new PixelPosition(x, 120.4), 3.2)).isEmpty();
        }
    }

    @Test
    void aBrighterNeighbourIsDeblendedAndAListedPositionIsRefined() {
        Sky sky = Sky.of(GRID, 6)
                .withStars(6, 30_000, 90_000)
                .with(Source.star(150.3, 120.6, 20_000), Source.star(156.8, 121.9, 80_000));

        ReferenceField field = field(Scenes.frame(sky, Exposure.of(Psf.moffat(3.2, 4), 500), 3), 2);

        assertThat(field.fitPsf(new PixelPosition(150.3, 120.6)).value()).isCloseTo(20_000, within(1000.0));
        assertThat(field.fitPsf(new PixelPosition(156.8, 121.9)).value()).isCloseTo(80_000, within(2000.0));
        PixelPosition centre = field.starNear(new PixelPosition(151, 120), 1.6).orElseThrow();
        assertThat(Math.hypot(centre.x() - 150.3, centre.y() - 120.6)).isLessThan(0.1);
        Flux nothing = field.fitPsf(new PixelPosition(150, 100));
        assertThat(Math.abs(nothing.value())).isLessThan(3 * nothing.error());
        assertThat(field.fitPsf(new PixelPosition(-3, 100)).value()).isNaN();
    }
}
