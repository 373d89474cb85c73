package dia.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dia.api.Grid;
import dia.api.Image;
import dia.api.Mask;
import dia.api.MaskBit;
import dia.api.io.Frame;
import dia.core.model.Degrees;
import dia.core.model.ImagePair;
import dia.core.model.Polynomial;
import dia.core.model.Preparation;
import dia.core.model.Solution;
import dia.core.model.Term;
import dia.core.run.Execution;
import dia.core.selection.AllPixels;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NoisyReferenceTest {
    private static final Grid GRID = new Grid(120, 120);
    private static final double SIGMA = 30;
    private static final FitSettings PLAIN =
            FitSettings.defaults().withDegrees(Degrees.CONSTANT).withoutClipping();
    private static final FitSettings CORRECTED = PLAIN.withErrorsInVariables(true);
    private static final Image SHARP = Fields.stars(GRID, 1, 1.2, 0, 0);
    private static final Image WIDE = Fields.stars(GRID, 1, 1.6, 0, 0);

    /** The stars are dimmed until the noise biases a plain fit by some percent. */
    private static Frame observed(Image stars, long seed) {
        Random random = new Random(seed);
        Image pixels = Image.floats(GRID, (x, y) -> 0.05 * stars.get(x, y) + SIGMA * random.nextGaussian());
        return Frame.of("frame", pixels).withVariance(Image.floats(GRID, (x, y) -> SIGMA * SIGMA));
    }

    private static Subtractor subtractor(FitSettings settings) {
        return new Subtractor(
                Fields.gaussians(4), (x, y, expected) -> SIGMA * SIGMA, new AllPixels(), Fields.cholesky(), settings);
    }

    private static Polynomial scale(FitSettings settings, Frame reference, Frame target) {
        return subtractor(settings)
                .fit(ImagePair.of(reference, target), Execution.sequential())
                .solution()
                .scale();
    }

    private static double[] pulls(FitSettings settings) {
        return IntStream.range(0, 40)
                .mapToObj(seed -> scale(settings, observed(SHARP, 1000 + seed), observed(WIDE, 7000 + seed)))
                .mapToDouble(scale -> (scale.coefficient(Term.CONSTANT) - 1) / scale.sigma(Term.CONSTANT))
                .toArray();
    }

    @Test
    void theScaleLosesMostOfItsBiasAndItsErrorIsTrue() {
        double[] pulls = pulls(CORRECTED);

        double plain = Arrays.stream(pulls(PLAIN)).average().orElseThrow();
        double mean = Arrays.stream(pulls).average().orElseThrow();

        assertThat(plain).isLessThan(-2);
        assertThat(mean).isCloseTo(0, within(-plain / 3));
        assertThat(Math.sqrt(Arrays.stream(pulls)
                        .map(pull -> Math.pow(pull - mean, 2))
                        .average()
                        .orElseThrow()))
                .isBetween(0.7, 1.3);
    }

    @Test
    void manyPassesDoNotUndampTheKernel() {
        Frame reference = observed(SHARP, 1);
        Frame target = observed(WIDE, 2);

        assertThat(scale(CORRECTED.withIterations(50), reference, target).coefficient(Term.CONSTANT))
                .isCloseTo(scale(CORRECTED, reference, target).coefficient(Term.CONSTANT), within(1e-3));
    }

    @Test
    void aFilledFlawBlanksOnlyThePixelsUnderTheStrongTaps() {
        Frame sound = observed(SHARP, 1);
        short[] bits = new short[GRID.pixels()];
        bits[60 * GRID.width() + 60] = (short) MaskBit.BAD.value();
        Image hot = sound.pixels()
                .with((x, y) -> x == 60 && y == 60 ? 1e7 : sound.pixels().get(x, y));
        Frame flawed = Frame.of("flawed", hot).withMask(Mask.wrap(GRID, bits));
        Frame target = observed(WIDE, 2);
        Solution solution = subtractor(CORRECTED)
                .fit(ImagePair.of(sound, target), Execution.sequential())
                .solution();
        Function<Solution, Difference> applied = known ->
                Difference.of(ImagePair.of(flawed, target), known, (x, y, expected) -> 1, Execution.sequential());

        Difference filled =
                applied.apply(solution.withPreparation(Preparation.none().withFlawsFilled()));

        assertThat(applied.apply(solution).image().get(64, 64)).isNaN();
        assertThat(filled.image().get(61, 60)).isNaN();
        assertThat(filled.mask().get(61, 60)).isEqualTo(MaskBit.REFERENCE_BAD.value());
        assertThat(filled.mask().get(64, 64)).isEqualTo(MaskBit.REFERENCE_REPAIRED.value());
        Difference whole =
                Difference.of(ImagePair.of(sound, target), solution, (x, y, expected) -> 1, Execution.sequential());
        assertThat(filled.image().get(64, 64)).isCloseTo(whole.image().get(64, 64), within(0.1 * SIGMA));
    }
}
