package dia.pipeline.inspect;

import static dia.pipeline.inspect.Scenes.CCD;
import static dia.pipeline.inspect.Scenes.FIELD;
import static dia.pipeline.inspect.Scenes.GRID;
import static dia.pipeline.inspect.Scenes.PLAIN;
import static dia.pipeline.inspect.Scenes.SEEING;
import static dia.pipeline.inspect.Scenes.inspect;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dia.api.Image;
import dia.api.io.Frame;
import dia.core.run.Execution;
import dia.testkit.sky.Exposure;
import dia.testkit.sky.Sky;
import dia.testkit.sky.Source;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SeeingTest {
    private static final Sky BRIGHT = Sky.of(GRID, 3).withStars(30, 2e4, 3e5);

    @ParameterizedTest
    @ValueSource(doubles = {1.3, 2.2, 5, 11})
    void measuresTheWidthWithThePixelsOwn(double fwhm) {
        Psf psf = inspect(BRIGHT.observe(Scenes.seeing(fwhm), CCD, 1).image()).psf();
        assertThat(psf.fwhm()).isCloseTo(Math.hypot(fwhm, 0.68), withinPercentage(fwhm < 2 ? 10 : 4));
        assertThat(psf.elongation()).isLessThan(1.06);
    }

    @Test
    void measuresATrailsLengthAndDirection() {
        Exposure trailed = Exposure.of(dia.testkit.sky.Psf.gaussian(3).elongated(3, 35), 1000);
        Inspection inspection = inspect(BRIGHT.observe(trailed, CCD, 2).image());
        assertThat(inspection.psf().elongation()).isCloseTo(2.9, within(0.15));
        assertThat(inspection.psf().moments().angleDegrees()).isCloseTo(35, within(1.0));
        assertThat(inspection.warnings()).singleElement().asString().contains("trailed");
    }

    @Test
    void galaxiesThatOutnumberTheStarsDoNotWidenThem() {
        Sky sky = Sky.of(GRID, 4).withStars(8, 1e4, 1e5).withGalaxies(50, 1e4, 3e5);
        Inspection inspection = inspect(sky.observe(SEEING, CCD, 3).image());
        assertThat(inspection.psf().fwhm()).isCloseTo(3.57, withinPercentage(4));
        assertThat(inspection.stars())
                .filteredOn(star -> star.is(Star.Flag.EXTENDED))
                .hasSizeGreaterThan(25);
    }

    @Test
    void hitsThatOutnumberTheStarsDoNotNarrowThem() {
        Random random = new Random(1);
        double[] pixels = BRIGHT.observe(SEEING, CCD, 4).image().toDoubleArray();
        for (int hit = 0; hit < 300; hit++) {
            int centre = (1 + random.nextInt(GRID.height() - 2)) * GRID.width() + 1 + random.nextInt(GRID.width() - 2);
            for (int n = 0; n < 9; n++) {
                pixels[centre + (n / 3 - 1) * GRID.width() + n % 3 - 1] += n == 4 ? 15_000 : n % 2 == 1 ? 3000 : 600;
            }
        }
        Inspection inspection = inspect(Image.wrap(GRID, pixels));
        assertThat(inspection.psf().fwhm()).isCloseTo(3.57, withinPercentage(4));
        assertThat(inspection.stars()).hasSizeBetween(26, 36);
    }

    @Test
    void aTiltedFocusGivesTheMiddleWidth() {
        Exposure tilted = Exposure.of(dia.testkit.sky.Psf.gaussian(3.5).varying((eta, xi) -> 1 + 0.8 * eta), 1000);
        Inspection inspection = inspect(FIELD.observe(tilted, CCD, 5).image());
        assertThat(inspection.psf().fwhm()).isCloseTo(3.5, withinPercentage(15));
        assertThat(inspection.psf().widthScatter()).isGreaterThan(0.15);
        assertThat(inspection.cosmicRayPixels()).isZero();
    }

    @Test
    void brightCleanStarsHaveTheirPlacesAndFluxes() {
        List<Star> stars = inspect(PLAIN).stars();
        assertThat(stars).isSortedAccordingTo(Comparator.comparingDouble(star -> -star.flux()));
        assertThat(stars.subList(0, 40))
                .filteredOn(Star::isClean)
                .hasSizeGreaterThan(25)
                .allSatisfy(star -> {
                    Source source = FIELD.sources().stream()
                            .min(Comparator.comparingDouble(s -> Math.hypot(s.x() - star.x(), s.y() - star.y())))
                            .orElseThrow();
                    assertThat(Math.hypot(source.x() - star.x(), source.y() - star.y()))
                            .isLessThan(0.35);
                    double close = FIELD.sources().stream()
                            .filter(s -> Math.hypot(s.x() - star.x(), s.y() - star.y()) < 3)
                            .mapToDouble(s -> s.flux(0))
                            .sum();
                    assertThat(star.flux()).isCloseTo(close, withinPercentage(8));
                });
    }

    @Test
    void blankSkyHasNoStarsAndSaysSo() {
        Inspection inspection = inspect(Sky.of(GRID, 1).observe(SEEING, CCD, 6).image());
        assertThat(inspection.stars()).isEmpty();
        assertThat(inspection.warnings()).singleElement().asString().contains("no star was found");
    }

    @Test
    void threadsChangeNothing() {
        Image image =
                FIELD.observe(SEEING, CCD.withCosmicRays(20).withTrails(1), 7).image();
        Inspection one = inspect(image);
        Inspection many = Inspector.inspect(
                Frame.of("frame", image), InspectionSettings.defaults(), Execution.on(ForkJoinPool.commonPool(), 3));
        assertThat(Arrays.mismatch(
                        many.variance().toFloatArray(), one.variance().toFloatArray()))
                .isEqualTo(-1);
        assertThat(many.stars().stream().map(Star::x))
                .containsExactlyElementsOf(one.stars().stream().map(Star::x).toList());
    }
}
