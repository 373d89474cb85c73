package dia.pipeline.inspect;

import static dia.pipeline.inspect.Scenes.CCD;
import static dia.pipeline.inspect.Scenes.FIELD;
import static dia.pipeline.inspect.Scenes.GRID;
import static dia.pipeline.inspect.Scenes.LIGHT;
import static dia.pipeline.inspect.Scenes.PLAIN;
import static dia.pipeline.inspect.Scenes.SEEING;
import static dia.pipeline.inspect.Scenes.count;
import static dia.pipeline.inspect.Scenes.header;
import static dia.pipeline.inspect.Scenes.inspect;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dia.api.Image;
import dia.api.Mask;
import dia.api.MaskBit;
import dia.testkit.sky.Exposure;
import dia.testkit.sky.Observation;
import dia.testkit.sky.Psf;
import dia.testkit.sky.Sky;
import dia.testkit.sky.Source;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DefectsTest {
    /** The share of the pixels with a true defect that were given the bit. */
    private static double found(Mask defects, Inspection inspection, MaskBit bit) {
        short[] truth = defects.toShortArray();
        short[] mask = inspection.mask().toShortArray();
        double all = 0;
        double hit = 0;
        for (int i = 0; i < truth.length; i++) {
            all += truth[i] != 0 ? 1 : 0;
            hit += truth[i] != 0 && bit.isIn(mask[i]) ? 1 : 0;
        }
        return hit / all;
    }

    @Test
    void cosmicRaysAndHotPixelsAreReplacedByTheLightBeneath() {
        Observation seen = FIELD.observe(SEEING, CCD.withCosmicRays(60).withHotPixels(100), 1);
        Inspection inspection = inspect(seen.image());
        assertThat(found(seen.defects(), inspection, MaskBit.COSMIC_RAY)).isGreaterThan(0.96);
        int wrong = 0;
        for (int y = 0; y < GRID.height(); y++) {
            for (int x = 0; x < GRID.width(); x++) {
                wrong += Math.abs(inspection.repaired().get(x, y) - LIGHT.get(x, y))
                                > 5 * Math.sqrt(seen.variance().get(x, y))
                        ? 1
                        : 0;
            }
        }
        assertThat(wrong).isLessThan(20);
        assertThat(inspect(seen.image(), InspectionSettings.defaults().withDefectSearch(false))
                        .repaired())
                .isSameAs(seen.image());
    }

    @ParameterizedTest
    @CsvSource({"0.9, 2.5", "1.5, 10", "2.2, 2", "3, 10", "6, 2.5"})
    void noStarIsRepairedHoweverBrightOrFaint(double fwhm, double beta) {
        Sky sky = Sky.of(GRID, 2).withStars(250, 100, 1e6).withGalaxies(10, 1e4, 1e6);
        Inspection inspection = inspect(
                sky.observe(Exposure.of(Psf.moffat(fwhm, beta), 1000), CCD, 2).image());
        assertThat(inspection.cosmicRayPixels()).isZero();
        assertThat(inspection.saturation()).isEmpty();
    }

    @Test
    void hitsThatFarOutnumberTheStarsDoNotGiveTheSeeing() {
        Sky sparse = Sky.of(GRID, 7).withStars(4, 3e4, 1e5).withGalaxies(15, 2e4, 2e5);
        Inspection inspection =
                inspect(sparse.observe(SEEING, CCD.withCosmicRays(80).withHotPixels(40), 3)
                        .image());
        assertThat(inspection.psf().fwhm()).isCloseTo(3.5, withinPercentage(10));
    }

    @Test
    void aTransientAmongGalaxiesAloneIsNotRepaired() {
        Sky sky = Sky.of(GRID, 3).with(Source.star(150.2, 140.1, 3e4));
        for (int k = 0; k < 12; k++) {
            sky = sky.with(Source.galaxy(20 + 25 * k, 50 + 190 * (k % 2), 2e5, 3, 1, 0));
        }
        assertThat(inspect(sky.observe(Scenes.seeing(2.2), CCD, 3).image()).cosmicRayPixels())
                .isZero();
    }

    @Test
    void theRimsOfDefocusedStarsAreNeitherHitsNorSaturation() {
        Sky rings = Sky.of(GRID, 4);
        for (int star = 0; star < 20; star++) {
            Source[] ring = new Source[30];
            for (int k = 0; k < ring.length; k++) {
                double angle = 2 * Math.PI * k / ring.length;
                int row = star / 5;
                ring[k] = Source.star(
                        35.3 + 61.1 * (star % 5) + 6 * Math.cos(angle),
                        40 + 70.3 * row + 6 * Math.sin(angle),
                        2000 * Math.pow(1.2, star));
            }
            rings = rings.with(ring);
        }
        Inspection inspection = inspect(
                rings.observe(Exposure.of(Psf.gaussian(2.5), 1000), CCD, 4).image());
        assertThat(inspection.cosmicRayPixels()).isZero();
        assertThat(inspection.saturation()).isEmpty();
    }

    @Test
    void bleedTrailsAreMaskedWhateverTheHeaderSays() {
        Sky sky = FIELD.with(Source.star(100.3, 150.6, 8e6), Source.star(220, 90, 2e6));
        Observation seen = sky.observe(SEEING, CCD.withSaturation(30_000), 5);
        Inspection inspection = inspect(seen.image(), header(2, 65_535));
        assertThat(inspection.saturation().orElseThrow()).isBetween(25_000.0, 30_000.0);
        assertThat(inspection.saturatedStars()).isEqualTo(2);
        assertThat(found(seen.defects(), inspection, MaskBit.SATURATED)).isGreaterThan(0.99);
        assertThat(inspection.mask().has(112, 150, MaskBit.NEAR_SATURATION)).isTrue();
        assertThat(inspection.stars().get(0).x()).isCloseTo(100.3, within(0.5));
        assertThat(inspection.warnings()).singleElement().asString().contains("well below the header's");
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 5, 6, 8})
    void saturationIsFoundUnderAFlatField(int seed) {
        Image raw = Sky.of(GRID, seed)
                .withStars(150, 1e3, 2e6)
                .observe(SEEING, CCD, 6)
                .image();
        Image flattened = raw.with((x, y) ->
                Math.min(raw.get(x, y), 30_000 / (1 - 1.4 * (Math.pow(GRID.eta(x), 2) + Math.pow(GRID.xi(y), 2)))));
        Inspection inspection = inspect(flattened);
        assertThat(inspection.saturation().orElseThrow()).isCloseTo(30_000, withinPercentage(12));
        Image clipped = Image.floats(GRID, (x, y) -> raw.get(x, y) > flattened.get(x, y) + 1 ? 1 : 0);
        assertThat(found(Mask.whereNonZero(clipped), inspection, MaskBit.SATURATED))
                .isGreaterThan(0.95);
    }

    @Test
    void overscanStripsAreLeftOutAndTheSkyBesideThemIsKept() {
        Image raw = PLAIN.with((x, y) -> PLAIN.get(x, y) + (x >= 296 || y < 3 ? -700 : x == 0 ? 4000 : 0));
        Inspection inspection = inspect(raw);
        assertThat(count(inspection, MaskBit.BAD)).isEqualTo(GRID.pixels() - 295 * 297);
        assertThat(inspection.mask().get(296, 100)).isEqualTo(MaskBit.BAD.value());
        assertThat(inspection.warnings()).singleElement().asString().contains("24 lines", "overscan");
    }

    @Test
    void aSteepSkyOrAnAmplifiersOffsetIsNoOverscan() {
        Image uneven = PLAIN.with((x, y) -> PLAIN.get(x, y) + (x < 160 ? 200 : 0) + 3000 * Math.exp(-y / 30.0));
        assertThat(count(inspect(uneven), MaskBit.BAD)).isZero();
    }

    @Test
    void aSpiralArmIsNoTrail() {
        Image spiral = LIGHT.with((x, y) -> {
            double radius = Math.hypot(x - 160.2, y - 150.4);
            double arms = Math.pow(Math.cos(2 * Math.atan2(y - 150.4, x - 160.2) - 5 * Math.log(radius)), 3);
            return LIGHT.get(x, y) + 3000 * Math.exp(-radius / 50) * (1 + 0.8 * arms * (1 - Math.exp(-radius / 15)));
        });
        assertThat(count(inspect(CCD.record(spiral, 2).image()), MaskBit.STREAK))
                .isZero();
    }

    @Test
    void aGivenLevelIsExactAndAStaleOneIgnored() {
        Inspection given = inspect(PLAIN, InspectionSettings.defaults().withSaturation(3000));
        int above = 0;
        for (float value : PLAIN.toFloatArray()) {
            above += value >= 3000 ? 1 : 0;
        }
        assertThat(count(given, MaskBit.SATURATED)).isEqualTo(above).isPositive();
        Inspection stale = inspect(PLAIN, header(2, 255));
        assertThat(stale.saturation()).isEmpty();
        assertThat(stale.warnings()).singleElement().asString().contains("is ignored");
    }

    @Test
    void bordersAndHolesAreBadAndThinGapsFilled() {
        Star star = inspect(PLAIN).stars().stream()
                .filter(s -> s.isClean() && s.x() > 100 && s.y() > 100)
                .findFirst()
                .orElseThrow();
        int column = (int) Math.round(star.x());
        int row = (int) Math.round(star.y());
        Image holed = Image.doubles(
                GRID,
                (x, y) -> y < 20 || x == 70
                        ? 0
                        : x == column && y == row
                                ? Double.POSITIVE_INFINITY
                                : x / 20 == 1 && y / 20 == 5 ? Double.NaN : PLAIN.get(x, y) + 1e-9);
        Inspection inspection = inspect(holed);
        assertThat(inspection.mask().get(200, 10)).isEqualTo(MaskBit.BAD.value());
        assertThat(inspection.repaired().get(200, 10)).isNaN();
        assertThat(inspection.mask().get(30, 110)).isEqualTo(MaskBit.BAD.value());
        assertThat(inspection.mask().get(70, 200)).isEqualTo(MaskBit.REPAIRED.value());
        assertThat(inspection.repaired().get(column, row)).isCloseTo(LIGHT.get(column, row), withinPercentage(5));
        assertThat(inspection.repaired().get(5, 50)).isEqualTo(holed.get(5, 50));
        assertThat(inspection.noise().skySigma()).isCloseTo(Scenes.SIGMA, withinPercentage(3));
    }

    @Test
    void aWarmColumnIsRepairedButNotAPatternOfThem() {
        Inspection warm = inspect(PLAIN.with((x, y) -> PLAIN.get(x, y) + (x == 90 && y >= 100 ? 70 : 0)));
        assertThat(count(warm, MaskBit.REPAIRED)).isBetween(190, 210);
        double[] offsets = new Random(1).doubles(GRID.width(), -30, 30).toArray();
        assertThat(count(inspect(PLAIN.with((x, y) -> PLAIN.get(x, y) + offsets[x])), MaskBit.REPAIRED))
                .isZero();
    }

    @Test
    void aSatelliteIsMaskedAndAnEdgeOnGalaxyIsNot() {
        Observation seen = FIELD.observe(SEEING, CCD.withTrails(1), 7);
        Inspection inspection = inspect(seen.image());
        assertThat(inspection.streaks()).isEqualTo(1);
        assertThat(found(seen.defects(), inspection, MaskBit.STREAK)).isGreaterThan(0.9);
        Sky galaxy = FIELD.with(Source.galaxy(160, 150, 2e6, 40, 0.06, 30));
        assertThat(inspect(galaxy.observe(SEEING, CCD, 8).image()).streaks()).isZero();
    }
}
