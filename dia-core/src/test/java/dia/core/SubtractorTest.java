package dia.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dia.api.ConfigurationException;
import dia.api.DataException;
import dia.api.Grid;
import dia.api.Image;
import dia.api.MaskBit;
import dia.api.basis.BasisFunction;
import dia.api.basis.BasisSet;
import dia.api.io.Frame;
import dia.api.selection.PixelSelector;
import dia.core.model.Degrees;
import dia.core.model.ImagePair;
import dia.core.model.Kernel;
import dia.core.model.Preparation;
import dia.core.model.Term;
import dia.core.noise.CcdNoise;
import dia.core.run.Execution;
import dia.core.selection.AllPixels;
import dia.core.selection.Regions;
import dia.core.selection.Stamps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class SubtractorTest {
    private static final Grid GRID = new Grid(160, 130);
    private static final CcdNoise NOISE = CcdNoise.of(Fields.GAIN, Fields.READ_NOISE);
    private static final Image REFERENCE = Fields.reference(GRID, 1);
    private static final Image TARGET = Fields.target(GRID, 1);
    private static final ImagePair PAIR = ImagePair.of(REFERENCE, TARGET);
    private static final FitSettings SETTINGS = FitSettings.defaults().withDegrees(new Degrees(1, 1, 1));

    private static Subtractor subtractor(BasisSet basis, PixelSelector selector, FitSettings settings) {
        return new Subtractor(basis, NOISE, selector, Fields.cholesky(), settings);
    }

    private static Subtractor subtractor(FitSettings settings) {
        return subtractor(Fields.squareOfPixels(3), new AllPixels(), settings);
    }

    private static double scatter(Image image) {
        return Math.sqrt(Arrays.stream(image.toDoubleArray())
                .filter(Double::isFinite)
                .map(v -> v * v)
                .average()
                .orElseThrow());
    }

    @Test
    void recoversANoiseFreeKernelToRoundingError() {
        Image reference = Fields.stars(GRID, 2, 1.5, 1000, 0);
        Image target = reference.with((x, y) -> x == 0 || y == GRID.height() - 1
                ? Double.NaN
                : (0.8 + 0.2 * GRID.eta(x)) * reference.get(x, y) + 0.3 * reference.get(x - 1, y + 1) + 50);
        Fit fit = subtractor(Fields.squareOfPixels(2), new AllPixels(), SETTINGS)
                .fit(ImagePair.of(reference, target), Execution.sequential());
        Kernel constant = fit.solution().kernel().coefficient(Term.CONSTANT);
        assertThat(constant.get(-1, 1)).isCloseTo(0.3, within(1e-9));
        assertThat(constant.get(1, -1)).isCloseTo(0, within(1e-9));
        assertThat(fit.solution().scale().coefficient(new Term(1, 0))).isCloseTo(0.2, within(1e-10));
        assertThat(fit.solution().background().at(3, 4)).isCloseTo(50, within(1e-7));
    }

    @Test
    void givesTheSameBitsOnAnyNumberOfThreads() {
        Grid large = new Grid(560, 480);
        ImagePair pair = ImagePair.of(Fields.reference(large, 3), Fields.target(large, 3));
        Subtractor subtractor = subtractor(FitSettings.defaults());
        ExecutorService pool = Executors.newCachedThreadPool();
        try {
            for (ImagePair frames : List.of(PAIR, pair)) {
                Subtraction alone = subtractor.subtract(frames);
                Subtraction shared = subtractor.subtract(frames, Execution.on(pool, 5));
                assertThat(shared.fit().coefficients()).isEqualTo(alone.fit().coefficients());
                assertThat(Arrays.equals(
                                shared.difference().image().toFloatArray(),
                                alone.difference().image().toFloatArray()))
                        .isTrue();
            }
        } finally {
            pool.shutdown();
        }
    }

    @Test
    void reportsProgressAndStopsWhenCancelled() {
        List<String> stages = new ArrayList<>();
        AtomicBoolean stop = new AtomicBoolean();
        Execution execution = Execution.sequential().cancelledWhen(stop::get).withListener((stage, done, total) -> {
            stages.add(stage);
            stop.set(stage.equals("fitting") && done == 1);
        });
        assertThatThrownBy(() -> subtractor(SETTINGS).subtract(PAIR, execution))
                .isInstanceOf(CancellationException.class);
        assertThat(stages).contains("fitting").doesNotContain("subtracting");
    }

    @Test
    void aSolutionAppliedAgainGivesTheSameDifference() {
        FitSettings settings = SETTINGS.withPreparation(
                Preparation.none().withReferenceSky(1000).withReferenceBlur(0.5));
        Subtraction fitted = subtractor(settings).subtract(PAIR);
        Difference again = Difference.of(PAIR, fitted.fit().solution(), NOISE, Execution.sequential());
        assertThat(Arrays.equals(
                        again.image().toFloatArray(),
                        fitted.difference().image().toFloatArray()))
                .isTrue();
    }

    @Test
    void takingTheSkyOffMovesOnlyTheBackground() {
        Subtraction kept = subtractor(SETTINGS).subtract(PAIR);
        Subtraction taken = subtractor(
                        SETTINGS.withPreparation(Preparation.none().withReferenceSky(1000)))
                .subtract(PAIR);
        double scale = kept.fit().solution().photometricScale();
        assertThat(taken.fit().solution().photometricScale()).isCloseTo(scale, within(1e-5));
        assertThat(taken.fit().solution().background().coefficient(Term.CONSTANT))
                .isCloseTo(kept.fit().solution().background().coefficient(Term.CONSTANT) + 1000 * scale, within(0.02));
    }

    @Test
    void theVarianceMatchesTheScatterWhenBothFramesAreBlurred() {
        Image clean = Fields.stars(GRID, 1, 1.2, 1000, 0);
        Frame reference = Frame.of("reference", Fields.observed(clean, 5, 1))
                .withVariance(clean.with((x, y) -> NOISE.variance(x, y, clean.get(x, y))));
        FitSettings settings = SETTINGS.withPreparation(
                Preparation.none().withReferenceBlur(0.8).withTargetBlur(1));
        Difference difference = subtractor(settings)
                .subtract(ImagePair.of(reference, Frame.of("target", TARGET)))
                .difference();
        assertThat(scatter(difference.normalised())).isCloseTo(1, within(0.05));
    }

    @Test
    void masksSaturationInEitherFrameAndMarksOutliers() {
        Image reference = REFERENCE.with((x, y) -> x == 30 && y == 30 ? 7e4 : REFERENCE.get(x, y));
        Image target =
                TARGET.with((x, y) -> x == 60 && y == 30 ? 7e4 : TARGET.get(x, y) + (x == 90 && y == 30 ? 9000 : 0));
        Difference difference = subtractor(SETTINGS)
                .subtract(ImagePair.of(reference, target).withSaturation(7e4, 7e4))
                .difference();
        assertThat(difference.mask().get(33, 27)).isEqualTo(MaskBit.REFERENCE_SATURATED.value());
        assertThat(difference.mask().has(34, 27, MaskBit.REFERENCE_SATURATED)).isFalse();
        assertThat(difference.mask().get(60, 30)).isEqualTo(MaskBit.SATURATED.value());
        assertThat(difference.mask().get(2, 50)).isEqualTo(MaskBit.EDGE.value());
        assertThat(difference.mask().get(90, 30)).isEqualTo(MaskBit.CLIPPED.value());
        assertThat(difference.image().get(60, 30)).isNaN();
        assertThat(difference.image().get(90, 30)).isCloseTo(9000, within(400.0));
    }

    @Test
    void stampsAndRegionsFitOnlyTheirPixels() {
        Fit stamps = subtractor(Fields.gaussians(4), Stamps.of(4, 7), SETTINGS.withoutClipping())
                .fit(PAIR, Execution.sequential());
        assertThat(stamps.fittedPixels()).isBetween(3000, 16 * 15 * 15);
        assertThat(stamps.solution().scale().coefficient(new Term(1, 0))).isCloseTo(0.3, within(0.02));
        PixelSelector box =
                Regions.of(List.of(new Regions.Box(20, 20, 100, 80))).excluding(List.of(new Regions.Box(0, 0, 30, 30)));
        assertThat(subtractor(Fields.gaussians(4), box, SETTINGS.withoutClipping())
                        .fit(PAIR, Execution.sequential())
                        .fittedPixels())
                .isEqualTo(100 * 80 - 10 * 10);
    }

    @Test
    void aSmoothnessPenaltyCalmsTheKernelAndKeepsTheScale() {
        Fit free = subtractor(SETTINGS).fit(PAIR, Execution.sequential());
        Fit smooth = subtractor(SETTINGS.withSmoothness(0.01)).fit(PAIR, Execution.sequential());
        Term slope = new Term(0, 1);
        assertThat(smooth.solution().kernel().coefficient(slope).sumOfSquares())
                .isLessThan(0.5 * free.solution().kernel().coefficient(slope).sumOfSquares());
        assertThat(smooth.solution().photometricScale())
                .isCloseTo(free.solution().photometricScale(), within(0.005));
    }

    @Test
    void warnsWhenTheScaleVariesFasterThanTheShape() {
        assertThat(subtractor(SETTINGS).fit(PAIR, Execution.sequential()).warnings())
                .isEmpty();
        assertThat(subtractor(SETTINGS.withDegrees(new Degrees(2, 1, 1)))
                        .fit(PAIR, Execution.sequential())
                        .warnings())
                .anyMatch(warning -> warning.contains("above the shape's"));
    }

    @Test
    void blamesADependentBasisAndNotTheData() {
        BasisSet twice = () -> List.of(BasisFunction.pixel(0, 0), BasisFunction.pixel(1, 0), BasisFunction.pixel(1, 0));
        assertThatThrownBy(() -> subtractor(twice, new AllPixels(), SETTINGS).subtract(PAIR))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining("linearly dependent: function 3 of 3");
    }

    @Test
    void refusesDataThatCannotDetermineTheModel() {
        Image sky = Image.floats(GRID, (x, y) -> 1000);
        assertRefused(ImagePair.of(sky, TARGET), "featureless");
        assertRefused(ImagePair.of(Image.floats(GRID, (x, y) -> x % 2), TARGET), "too poor");
        assertRefused(ImagePair.of(Fields.observed(sky, 1, 1), Fields.observed(sky, 2, 1)), "no features in common");
        assertRefused(ImagePair.of(REFERENCE, Image.floats(GRID, (x, y) -> Double.NaN)), "only 0 of the 20800 pixels");
    }

    private static void assertRefused(ImagePair pair, String cause) {
        assertThatThrownBy(() -> subtractor(SETTINGS).subtract(pair))
                .isInstanceOf(DataException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void refusesAModelBeyondTheLimitBeforeAllocating() {
        assertThatThrownBy(() -> subtractor(Fields.squareOfPixels(40), new AllPixels(), FitSettings.defaults())
                        .subtract(PAIR))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining("39366 parameters");
    }
}
