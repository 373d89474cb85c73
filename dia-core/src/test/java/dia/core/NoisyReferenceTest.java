package dia.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dia.api.Grid;
import dia.api.Image;
import dia.api.Mask;
import dia.api.MaskBit;
import dia.api.basis.BasisFunction;
import dia.api.io.Frame;
import dia.core.model.Degrees;
import dia.core.model.ImagePair;
import dia.core.model.Kernel;
import dia.core.model.Polynomial;
import dia.core.model.Preparation;
import dia.core.model.Solution;
import dia.core.model.Term;
import dia.core.model.VaryingKernel;
import dia.core.pixels.Footprint;
import dia.core.run.Execution;
import dia.core.selection.AllPixels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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

    /** Equal seeing asks for the finest detail, whose damping a smooth basis passes on to the scale. */
    @Test
    void theDampingOfFineDetailDoesNotReachTheScale() {
        Image faint = Fields.stars(GRID, 1, 1.4, 0, 0);
        Image stars = faint.with((x, y) -> 6 * faint.get(x, y));
        double sum = 0;
        int trials = 20;
        for (int seed = 0; seed < trials; seed++) {
            Frame reference = observed(stars, 1000 + seed / 2);
            Frame target = observed(stars, 7000 + seed / 2);
            boolean twin = seed % 2 == 1;
            List<BasisFunction> functions =
                    new ArrayList<>(Fields.squareOfPixels(1).functions());
            for (double sigma : new double[] {1.8, 3}) {
                functions.add(BasisFunction.onSquare(7, (r, s) -> Math.exp(-(r * r + s * s) / (2 * sigma * sigma))));
            }
            sum += new Subtractor(
                            () -> functions,
                            (x, y, expected) -> SIGMA * SIGMA,
                            new AllPixels(),
                            Fields.cholesky(),
                            CORRECTED)
                    .fit(
                            ImagePair.of(
                                    twin ? mirrored(reference, stars) : reference,
                                    twin ? mirrored(target, stars) : target),
                            Execution.sequential())
                    .solution()
                    .photometricScale();
        }
        assertThat(sum / trials).isCloseTo(1, within(0.008));
    }

    /** The frame with the opposite noise, which cancels the first order of its twin's error. */
    private static Frame mirrored(Frame frame, Image stars) {
        return Frame.of(
                        "twin",
                        Image.floats(
                                GRID,
                                (x, y) -> 0.1 * stars.get(x, y) - frame.pixels().get(x, y)))
                .withVariance(frame.variance().orElseThrow());
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.5, 3, 6, 50})
    void aSaturatedStarBlanksWhatItSpoilsAndLittleMore(double depth) {
        double level = 20_000;
        Image star = Image.floats(
                GRID, (x, y) -> depth * level * Math.pow(1 + (Math.pow(x - 60.2, 2) + Math.pow(y - 59.7, 2)) / 25, -4));
        Image clipped = star.with((x, y) -> Math.min(level, star.get(x, y)));
        Kernel kernel = Kernel.of(10, (r, s) -> Math.exp(-(r * r + s * s) / 8.0) / (8 * Math.PI));
        Solution solution = Solution.of(
                        VaryingKernel.of(GRID, List.of(kernel)),
                        Footprint.square(10).pixels(),
                        Polynomial.of(GRID, 1),
                        Polynomial.of(GRID, 0))
                .withPreparation(Preparation.none().withFlawsFilled());
        Function<ImagePair, Image> left =
                pair -> Difference.of(pair, solution, (x, y, expected) -> SIGMA * SIGMA, Execution.sequential())
                        .image();
        Image truth = left.apply(ImagePair.of(star, star));
        Image unmasked = left.apply(ImagePair.of(clipped, star));
        Image masked = left.apply(ImagePair.of(clipped, star).withSaturation(level, Double.POSITIVE_INFINITY));
        int spoilt = 0;
        int blanked = 0;
        for (int y = 30; y < 90; y++) {
            for (int x = 30; x < 90; x++) {
                double error = Math.abs(unmasked.get(x, y) - truth.get(x, y));
                spoilt += error > SIGMA ? 1 : 0;
                blanked += Double.isNaN(masked.get(x, y)) ? 1 : 0;
                assertThat(Double.isNaN(masked.get(x, y)) || error < 1.5 * SIGMA)
                        .as("pixel %d, %d", x, y)
                        .isTrue();
            }
        }
        assertThat(blanked).isBetween(spoilt * 9 / 10, spoilt * 3 / 2);
    }
}
