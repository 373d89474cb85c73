package dia.testkit.sky;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dia.api.Grid;
import dia.api.Image;
import dia.api.MaskBit;
import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class SkyTest {
    private static final Grid GRID = new Grid(121, 101);

    private static Image alone(Source source, Exposure exposure) {
        return Sky.of(GRID, 1).with(source).draw(exposure);
    }

    private static double sum(Image image, Image.PixelFunction weight) {
        return Arrays.stream(
                        image.with((x, y) -> image.get(x, y) * weight.at(x, y)).toDoubleArray())
                .sum();
    }

    @Property(tries = 40, seed = "1")
    void aStarKeepsItsFluxAndPlace(
            @ForAll @DoubleRange(min = 1, max = 6) double fwhm,
            @ForAll @DoubleRange(min = -4, max = 4) double dx,
            @ForAll @DoubleRange(min = -180, max = 180) double rotation) {
        Source star = Source.star(63.3, 48.6, 1000);
        Exposure exposure = Exposure.of(Psf.moffat(fwhm, 4.5).elongated(1.3, 20), 0)
                .shifted(dx, 1)
                .rotated(rotation)
                .withTransparency(Surface.plane(0.8, 0.5, 0));
        Sky sky = Sky.of(GRID, 1).with(star);
        Image image = sky.draw(exposure);
        double flux = sum(image, (x, y) -> 1);
        assertThat(flux).isCloseTo(sky.flux(star, exposure), withinPercentage(0.02));
        assertThat(sum(image, (x, y) -> x) / flux).isCloseTo(sky.x(star, exposure), within(0.01));
        assertThat(sum(image, (x, y) -> y) / flux).isCloseTo(sky.y(star, exposure), within(0.01));
    }

    @Test
    void aTailAndAHaloTakeTheirSharesOfTheLight() {
        Psf psf = Psf.gaussian(3).withHalo(0.1, 12).withTail(0.2, 10, -5);
        Image image = alone(Source.star(60, 50, 1), Exposure.of(psf, 0));
        assertThat(sum(image, (x, y) -> 1)).isCloseTo(1, within(1e-4));
        assertThat(sum(image, (x, y) -> x - 60)).isCloseTo(0.2 * 5, within(1e-3));
        assertThat(sum(image, (x, y) -> y - 50)).isCloseTo(0.2 * -2.5, within(1e-3));
        // Only the halo, of 5.25 pixels' standard deviation, reaches 7.5 pixels to the left.
        double beyond = sum(image, (x, y) -> x < 60 - 7 ? 1 : 0);
        assertThat(beyond).isCloseTo(0.8 * 0.1 * 0.0767, within(3e-4));
    }

    @Test
    void rotationRunsFromXTowardsYAndComesBeforeTheShift() {
        Source star = Source.star(70, 50, 1);
        Exposure exposure = Exposure.of(Psf.gaussian(3), 0).shifted(2, 3).rotated(90);
        assertThat(Sky.of(GRID, 1).x(star, exposure)).isCloseTo(62, within(1e-9));
        assertThat(Sky.of(GRID, 1).y(star, exposure)).isCloseTo(63, within(1e-9));
    }

    @Test
    void aMoffatStarFollowsItsFormula() {
        Image image = alone(Source.star(60, 50, 1), Exposure.of(Psf.moffat(12, 2.5), 0));
        double core = 36 / (Math.pow(2, 1 / 2.5) - 1);
        for (int r = 0; r <= 50; r += 2) {
            assertThat(image.get(60 + r, 50))
                    .isCloseTo(1.5 / (Math.PI * core) * Math.pow(1 + r * r / core, -2.5), withinPercentage(1));
        }
    }

    @Test
    void aPsfStretchesAndGrowsAsTold() {
        Psf psf = Psf.gaussian(4).elongated(2, 45).varying(Surface.constant(1.5));
        Image image = alone(Source.star(60, 50, 1), Exposure.of(psf, 0));
        double minor = Math.pow(6 / 2.35482, 2);
        assertThat(sum(image, (x, y) -> (x - 60) * (x - 60))).isCloseTo(2.5 * minor + 1 / 12.0, within(0.01));
        assertThat(sum(image, (x, y) -> (x - 60) * (y - 50))).isCloseTo(1.5 * minor, within(0.01));
    }

    @Test
    void aGalaxyHoldsHalfItsLightInItsHalfLightEllipse() {
        Image image = alone(Source.galaxy(60, 50, 1, 14, 0.5, 90), Exposure.of(Psf.gaussian(1), 0));
        assertThat(sum(image, (x, y) -> Math.hypot(2 * (x - 60), y - 50) <= 14 ? 1 : 0))
                .isCloseTo(0.5, within(0.01));
    }

    @Test
    void aTransientAppearsAtItsTime() {
        Source nova = Source.appearing(60, 50, 500, 2);
        Exposure exposure = Exposure.of(Psf.gaussian(3), 0);
        assertThat(sum(alone(nova, exposure.at(1)), (x, y) -> 1)).isZero();
        assertThat(sum(alone(nova, exposure.at(2)), (x, y) -> 1)).isCloseTo(500, within(0.01));
    }

    @Property(tries = 12, seed = "2")
    void theNoiseHasTheCcdVariance(@ForAll @DoubleRange(min = 0, max = 8) double logSky) {
        double sky = Math.exp(logSky);
        Observation frame = Sky.of(GRID, 1)
                .observe(Exposure.of(Psf.gaussian(3), sky), Ccd.of(2, 3).withFlat(Surface.constant(0.8)), 5);
        double variance = Math.pow(1.5 / 0.8, 2) + sky / 1.6;
        Image noise = frame.image().with((x, y) -> (frame.image().get(x, y) - sky) / Math.sqrt(variance));
        assertThat(frame.variance().get(3, 3)).isCloseTo(variance, withinPercentage(1e-3));
        assertThat(sum(noise, (x, y) -> 1) / GRID.pixels()).isCloseTo(0, within(0.04));
        assertThat(sum(noise, noise::get) / GRID.pixels()).isCloseTo(1, within(0.05));
    }

    @Test
    void seedsDecideEverything() {
        assertThat(field(1, 1)).isEqualTo(field(1, 1)).isNotEqualTo(field(1, 2)).isNotEqualTo(field(2, 1));
    }

    private static float[] field(long skySeed, long noiseSeed) {
        Exposure exposure = Exposure.of(Psf.moffat(3, 3), 100).withTransparency(Surface.clouds(1, 0.7, 0.2));
        Sky sky = Sky.of(GRID, skySeed).withMargin(10).withStars(20, 1e2, 1e5).withGalaxies(2, 1e3, 1e4);
        return sky.observe(exposure, Ccd.of(1, 5), noiseSeed).image().toFloatArray();
    }

    @Test
    void aSaturatedStarBleedsAlongColumnsAndKeepsItsCharge() {
        Observation frame = Sky.of(GRID, 1)
                .with(Source.star(60, 50, 5e6))
                .observe(Exposure.of(Psf.gaussian(3), 0), Ccd.of(100, 0).withSaturation(50_000), 1);
        assertThat(frame.image().get(60, 50))
                .isEqualTo(50_000)
                .isEqualTo(frame.image().get(60, 60));
        assertThat(frame.defects().has(60, 60, MaskBit.SATURATED)).isTrue();
        assertThat(frame.defects().get(70, 50)).isZero();
        assertThat(sum(frame.image(), (x, y) -> 1)).isCloseTo(5e6, withinPercentage(0.05));
    }

    @Test
    void everyDefectIsMarkedAndOnlyTheDetectorsOwnStay() {
        Ccd ccd = Ccd.of(1e4, 0)
                .withHotPixels(5)
                .withDeadColumns(1)
                .withCosmicRays(10)
                .withTrails(1);
        Image light = Image.doubles(GRID, (x, y) -> 100);
        Observation first = ccd.record(light, 1);
        Observation second = ccd.record(light, 2);
        Image spoiled = light.with((x, y) -> Math.abs(first.image().get(x, y) - 100) > 1 ? 1 : 0);
        assertThat(sum(spoiled, (x, y) -> first.defects().get(x, y) == 0 ? 1 : 0))
                .isZero();
        assertThat(sum(spoiled, both(first, second, MaskBit.COSMIC_RAY))).isEqualTo(5);
        assertThat(sum(spoiled, both(first, first, MaskBit.COSMIC_RAY))).isGreaterThan(15);
        assertThat(sum(spoiled, both(first, second, MaskBit.BAD))).isEqualTo(GRID.height());
        assertThat(sum(spoiled, both(first, first, MaskBit.STREAK))).isGreaterThan(500);
    }

    private static Image.PixelFunction both(Observation one, Observation other, MaskBit bit) {
        return (x, y) -> one.defects().has(x, y, bit) && other.defects().has(x, y, bit) ? 1 : 0;
    }

    @Test
    void senselessValuesAreRefused() {
        assertThatIllegalArgumentException().isThrownBy(() -> Psf.gaussian(0)).withMessageContaining("FWHM");
        assertThatIllegalArgumentException().isThrownBy(() -> Ccd.of(1, -1)).withMessageContaining("read noise");
    }
}
