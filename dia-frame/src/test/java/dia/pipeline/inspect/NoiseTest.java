package dia.pipeline.inspect;

import static dia.pipeline.inspect.Scenes.CCD;
import static dia.pipeline.inspect.Scenes.GRID;
import static dia.pipeline.inspect.Scenes.LIGHT;
import static dia.pipeline.inspect.Scenes.PLAIN;
import static dia.pipeline.inspect.Scenes.SEEING;
import static dia.pipeline.inspect.Scenes.SIGMA;
import static dia.pipeline.inspect.Scenes.header;
import static dia.pipeline.inspect.Scenes.inspect;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dia.api.DataException;
import dia.api.Grid;
import dia.api.Image;
import dia.api.io.Frame;
import dia.pipeline.inspect.NoiseLaw.GainSource;
import dia.testkit.sky.Ccd;
import dia.testkit.sky.Observation;
import dia.testkit.sky.Sky;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NoiseTest {
    @Test
    void aTrueHeaderIsBelievedWithoutAWord() {
        Inspection inspection = inspect(PLAIN, header(2, 60_000));
        assertThat(inspection.skyLevel()).isCloseTo(1000, within(SIGMA / 3));
        assertThat(inspection.noise().skySigma()).isCloseTo(SIGMA, withinPercentage(3));
        assertThat(inspection.noise().gainSource()).isEqualTo(GainSource.HEADER);
        assertThat(inspection.noise().neighbourCorrelation()).isZero();
        assertThat(inspection.repaired()).isSameAs(PLAIN);
        assertThat(inspection.warnings()).isEmpty();
        Star star = inspection.stars().get(0);
        double light = LIGHT.get((int) star.x(), (int) star.y());
        assertThat(inspection.variance().get((int) star.x(), (int) star.y()))
                .isCloseTo(9 + light / 2, withinPercentage(5));
    }

    @ParameterizedTest
    @CsvSource({"0, 1.5e-5", "1000, 0.003", "1000, 1e-19", "-4000, 40"})
    void rescaledFramesGiveTheirOwnGain(double skyTaken, double unit) {
        Inspection inspection = inspect(PLAIN.with((x, y) -> (PLAIN.get(x, y) - skyTaken) * unit), header(2, 0));
        assertThat(inspection.noise().skySigma() / unit).isCloseTo(SIGMA, withinPercentage(3));
        assertThat(inspection.noise().gain() * unit).isBetween(1.4, 2.8);
        assertThat(inspection.variance().get(0, 0) / unit / unit).isBetween(400.0, 700.0);
        assertThat(inspection.warnings()).singleElement().asString().contains("frame.fits: the header's gain is 2");
    }

    @Test
    void aStackHasTheGainOfAllItsExposures() {
        Image stack = Ccd.of(20, 6 * Math.sqrt(10)).record(LIGHT, 2).image();
        Inspection inspection = inspect(stack, header(2, 0).withHeaderExposures(10));
        assertThat(inspection.noise().gain()).isEqualTo(20);
        assertThat(inspection.warnings()).isEmpty();
    }

    @Test
    void aCrowdIsNeitherNoiseNorDefects() {
        Observation crowd = Sky.of(GRID, 2).withStars(5000, 100, 1e5).observe(SEEING, CCD, 3);
        Inspection inspection = inspect(crowd.image());
        assertThat(inspection.noise().variance(1500)).isCloseTo(759, withinPercentage(15));
        assertThat(inspection.noise().neighbourCorrelation()).isZero();
        assertThat(inspection.repaired()).isSameAs(crowd.image());
    }

    @Test
    void resampledNoiseIsKnownByItsCorrelation() {
        Image mean = Image.floats(
                new Grid(319, 299),
                (x, y) -> (PLAIN.get(x, y) + PLAIN.get(x + 1, y) + PLAIN.get(x, y + 1) + PLAIN.get(x + 1, y + 1)) / 4);
        NoiseLaw law = inspect(mean).noise();
        assertThat(law.skySigma()).isCloseTo(SIGMA / 2, withinPercentage(8));
        assertThat(law.neighbourCorrelation()).isCloseTo(0.5, within(0.08));
    }

    @Test
    void resampledNoiseAmongWideStarsIsNotTakenForStarlight() {
        Image raw = Sky.of(new Grid(300, 300), 2)
                .withStars(300, 3e3, 3e5)
                .observe(Scenes.seeing(7), CCD, 1)
                .image();
        Image mean = Image.floats(
                new Grid(299, 299),
                (x, y) -> (raw.get(x, y) + raw.get(x + 1, y) + raw.get(x, y + 1) + raw.get(x + 1, y + 1)) / 4);

        Inspection inspection = inspect(mean);

        assertThat(inspection.noise().skySigma()).isCloseTo(SIGMA / 2, withinPercentage(15));
        assertThat(inspection.cosmicRayPixels()).isZero();
    }

    @Test
    void aResampledFrameKeepsTheGainOfItsHeader() {
        // Sharp stars, a shift that varies across the frame, and no sky left to bear the gain out.
        Image sharp = Scenes.FIELD.observe(Scenes.seeing(2.2), CCD, 3).image();
        Image moved = Image.floats(new Grid(319, 299), (x, y) -> {
            double u = x % 40 / 40.0;
            return ((1 - u) * (sharp.get(x, y) + sharp.get(x, y + 1))
                                    + u * (sharp.get(x + 1, y) + sharp.get(x + 1, y + 1)))
                            / 2
                    - 1000;
        });
        assertThat(inspect(moved, Scenes.header(2, 1e6)).noise().gain()).isGreaterThanOrEqualTo(2);
    }

    @Test
    void theVarianceFollowsASlopingSkyAndAFlatField() {
        Ccd vignetted = CCD.withFlat((eta, xi) -> 1 - 1.3 * (eta * eta + xi * xi));
        Observation seen = Scenes.FIELD.observe(SEEING.withSky((eta, xi) -> 1000 + 600 * xi), vignetted, 4);
        Inspection inspection =
                inspect(seen.image(), InspectionSettings.defaults().withGain(2));
        for (int[] at : new int[][] {{160, 150}, {45, 45}, {275, 255}}) {
            assertThat(inspection.sky().at(at[0], at[1])).isCloseTo(1000 + 600 * GRID.xi(at[1]), within(10.0));
            assertThat(inspection.variance().get(at[0], at[1]))
                    .isCloseTo(seen.variance().get(at[0], at[1]), withinPercentage(22));
        }
    }

    @Test
    void singlePhotonsAreNotHotPixels() {
        Image counts = Ccd.of(1, 0)
                .record(LIGHT.with((x, y) -> (LIGHT.get(x, y) - 985) / 100), 5)
                .image();
        Inspection inspection = inspect(counts.with((x, y) -> Math.rint(counts.get(x, y))));
        assertThat(inspection.skyLevel()).isBetween(0.13, 0.25);
        assertThat(inspection.noise().gain()).isBetween(0.7, 1.5);
        assertThat(inspection.cosmicRayPixels()).isZero();
    }

    @Test
    void colourMosaicsAndCutSkiesAreNamed() {
        Inspection mosaic = inspect(PLAIN.with((x, y) -> PLAIN.get(x, y) * ((x + y) % 2 == 0 ? 0.6 : 1)));
        assertThat(mosaic.warnings()).anyMatch(warning -> warning.contains("raw colour frame"));
        assertThat(mosaic.cosmicRayPixels()).isZero();
        assertThat(inspect(PLAIN.with((x, y) -> Math.max(0, PLAIN.get(x, y) - 1000)))
                        .warnings())
                .anyMatch(warning -> warning.contains("set to 0"));
    }

    @Test
    void aVariancePlaneIsUsedOnlyIfThePixelsBearItOut() {
        Image plane = CCD.record(LIGHT, 1).variance();
        Frame frame = Frame.of("frame.fits", PLAIN);
        Inspection sound = inspect(frame.withVariance(plane), InspectionSettings.defaults());
        assertThat(Arrays.mismatch(sound.variance().toFloatArray(), plane.toFloatArray()))
                .isEqualTo(-1);
        assertThat(sound.noise().gain()).isCloseTo(2, withinPercentage(5));
        Inspection stale = inspect(frame.withVariance(plane.with((x, y) -> 22)), InspectionSettings.defaults());
        assertThat(stale.warnings()).singleElement().asString().contains("plane is ignored");
    }

    @Test
    void aGivenLawIsUsedThoughItDisagrees() {
        Inspection inspection =
                inspect(PLAIN, InspectionSettings.defaults().withGain(10).withReadNoise(0));
        assertThat(inspection.noise().variance(2000)).isCloseTo(200, within(1e-6));
        assertThat(inspection.warnings()).singleElement().asString().contains("the pixels scatter by 22");
    }

    @Test
    void framesWithNothingToMeasureAreRefused() {
        assertThatThrownBy(() -> inspect(Image.floats(GRID, (x, y) -> x == 0 ? Double.POSITIVE_INFINITY : 7)))
                .hasMessageContaining("frame.fits is featureless");
        assertThatThrownBy(() -> inspect(Image.floats(GRID, (x, y) -> Double.NaN)))
                .hasMessageContaining("no good pixels");
        assertThatThrownBy(() -> inspect(PLAIN.crop(0, 0, new Grid(100, 4)))).hasMessageContaining("at least 8");
    }

    @Property(tries = 150, seed = "1")
    void anyPixelsGiveAPositiveVarianceOrAClearRefusal(
            @ForAll @IntRange(min = 8, max = 70) int width,
            @ForAll @IntRange(min = 8, max = 70) int height,
            @ForAll long seed) {
        Random random = new Random(seed);
        double[] odd = {Double.NaN, Double.NEGATIVE_INFINITY, Float.MAX_VALUE, 0, 65_535, -1e6, 1e12};
        double share = Math.pow(random.nextDouble(), 4);
        int kinds = 1 + random.nextInt(odd.length);
        double step = Math.pow(10, random.nextInt(5) - 1);
        Image image = Image.floats(
                new Grid(width, height),
                (x, y) -> random.nextDouble() < share
                        ? odd[random.nextInt(kinds)]
                        : step * Math.rint(PLAIN.get(x, y) / step));
        try {
            Inspection inspection = inspect(image);
            double[] pixels = inspection.repaired().toDoubleArray();
            double[] variance = inspection.variance().toDoubleArray();
            int wrong = 0;
            for (int i = 0; i < pixels.length; i++) {
                wrong += Double.isNaN(pixels[i]) || (variance[i] > 0 && Double.isFinite(pixels[i] + variance[i]))
                        ? 0
                        : 1;
            }
            assertThat(wrong).isZero();
        } catch (DataException refusal) {
            assertThat(refusal).hasMessageStartingWith("frame.fits");
        }
    }
}
