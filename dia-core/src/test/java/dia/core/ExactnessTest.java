package dia.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dia.api.Grid;
import dia.api.Image;
import dia.api.basis.BasisSet;
import dia.api.io.Frame;
import dia.api.noise.NoiseModel;
import dia.api.solver.SymmetricMatrix;
import dia.core.model.Degrees;
import dia.core.model.ImagePair;
import dia.core.model.Term;
import dia.core.noise.CcdNoise;
import dia.core.run.Execution;
import dia.core.selection.AllPixels;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** The fit against a brute-force solution of the same equations. */
class ExactnessTest {
    private static final Grid SMALL = new Grid(75, 58);
    private static final CcdNoise NOISE = CcdNoise.of(Fields.GAIN, Fields.READ_NOISE);

    private static FitSettings degrees(int scale, int shape, int background) {
        return FitSettings.defaults()
                .withDegrees(new Degrees(scale, shape, background))
                .withoutClipping();
    }

    private static ImagePair pair(Grid grid, long seed) {
        return ImagePair.of(Fields.reference(grid, seed), Fields.target(grid, seed));
    }

    @Property(tries = 20, seed = "1", shrinking = ShrinkingMode.OFF)
    void anyDegreesAgree(
            @ForAll @IntRange(max = 3) int scale,
            @ForAll @IntRange(max = 3) int shape,
            @ForAll @IntRange(max = 3) int background,
            @ForAll boolean dense,
            @ForAll @IntRange(min = 45, max = 70) int width) {
        BasisSet basis = dense ? Fields.gaussians(3) : Fields.squareOfPixels(1);
        assertAgrees(pair(new Grid(width, 50), width), basis, NOISE, degrees(scale, shape, background));
    }

    @Test
    void aVaryingScaleAloneAgrees() {
        assertAgrees(pair(SMALL, 3), Fields.squareOfPixels(2), NOISE, degrees(2, 0, 0));
    }

    @Test
    void fifthDegreesAgree() {
        assertAgrees(pair(new Grid(90, 80), 4), Fields.squareOfPixels(1), NOISE, degrees(5, 5, 5));
    }

    @Test
    void functionsWithDegreesOfTheirOwnAgree() {
        FitSettings settings = degrees(1, 1, 0).withFunctionDegree(2, 3).withFunctionDegree(7, 0);
        assertAgrees(pair(SMALL, 5), Fields.gaussians(4), NOISE, settings);
    }

    @Test
    void aFlatFieldAndANoisyReferenceAgree() {
        Image reference = Fields.reference(SMALL, 6);
        Frame noisy = Frame.of("reference", reference).withVariance(reference.with((x, y) -> reference.get(x, y) / 4));
        NoiseModel noise =
                NOISE.withFlat(Image.floats(SMALL, (x, y) -> 1 - SMALL.eta(x) * SMALL.eta(x) - SMALL.xi(y) / 2));
        assertAgrees(
                ImagePair.of(noisy, Frame.of("target", Fields.target(SMALL, 6))),
                Fields.squareOfPixels(2),
                noise,
                degrees(1, 2, 1));
    }

    @Test
    void holesAndClippedCosmicRaysAgree() {
        Image reference = Fields.reference(SMALL, 7);
        Image target = Fields.target(SMALL, 7);
        ImagePair pair = ImagePair.of(
                reference.with((x, y) -> (x * 31 + y * 17) % 701 == 0 ? Double.NaN : reference.get(x, y)),
                target.with((x, y) ->
                        x == 40 ? Double.NaN : target.get(x, y) + ((x * 13 + y * 29) % 397 == 0 ? 5000 : 0)));
        assertAgrees(
                pair,
                Fields.squareOfPixels(2),
                NOISE,
                degrees(1, 1, 0).withClip(6).withIterations(4));
    }

    @Test
    void aLargerReferenceLeavesNoBorder() {
        Grid wide = new Grid(90, 70);
        Frame target = Frame.of("target", Fields.target(wide, 8).crop(7, 5, SMALL));
        ImagePair pair = ImagePair.offset(Frame.of("reference", Fields.reference(wide, 8)), target, 7, 5);
        Difference difference = assertAgrees(pair, Fields.squareOfPixels(2), NOISE, degrees(1, 1, 1))
                .difference();
        assertThat(difference.mask().toShortArray()).containsOnly((short) 0);
    }

    /** Large enough for the tiled 32-bit matrix to guide the fit in place of the exact one. */
    @Test
    void theApproximateMatrixGivesTheExactAnswer() {
        ImagePair pair = pair(new Grid(520, 500), 9);
        Subtractor subtractor =
                new Subtractor(Fields.squareOfPixels(3), NOISE, new AllPixels(), Fields.cholesky(), degrees(1, 2, 1));
        Fit guided = subtractor.fit(pair, Execution.sequential());
        Fit exact = new Subtractor(
                        Fields.squareOfPixels(3), NOISE, new AllPixels(), new GivenExactMatrix(), degrees(1, 2, 1))
                .fit(pair, Execution.sequential());
        assertThat(distance(
                        guided.subtract(Execution.sequential()),
                        exact.subtract(Execution.sequential()).image()))
                .isLessThan(0.05);
        for (Term term : Term.upTo(1)) {
            assertThat(guided.solution().scale().sigma(term))
                    .isCloseTo(exact.solution().scale().sigma(term), withinPercentage(1));
            assertThat(guided.solution().background().sigma(term))
                    .isCloseTo(exact.solution().background().sigma(term), withinPercentage(1));
        }
        assertThat(guided.chiSquared()).isCloseTo(exact.chiSquared(), withinPercentage(0.001));
    }

    private static final class GivenExactMatrix implements dia.api.solver.Solver {
        @Override
        public dia.api.solver.Factorisation factorise(SymmetricMatrix matrix) {
            return Fields.cholesky().factorise(matrix);
        }

        @Override
        public boolean changesAnswer() {
            return true;
        }
    }

    /** How many σ apart two models are, over all pixels together. */
    private static double distance(Difference ours, Image expected) {
        double[] image = ours.image().toDoubleArray();
        double[] variance = ours.variance().toDoubleArray();
        double[] other = expected.toDoubleArray();
        double sum = 0;
        for (int i = 0; i < image.length; i++) {
            assertThat(Double.isNaN(image[i])).isEqualTo(Double.isNaN(other[i]));
            sum += Double.isNaN(image[i]) ? 0 : (image[i] - other[i]) * (image[i] - other[i]) / variance[i];
        }
        return Math.sqrt(sum);
    }

    private static Subtraction assertAgrees(ImagePair pair, BasisSet basis, NoiseModel noise, FitSettings settings) {
        BruteForce truth = new BruteForce(pair, basis, noise, settings);
        Subtraction result = new Subtractor(basis, noise, new AllPixels(), Fields.cholesky(), settings).subtract(pair);
        assertThat(distance(result.difference(), truth.difference())).isLessThan(0.03);
        double[] variance = result.difference().variance().toDoubleArray();
        double[] expectedVariance = truth.variance().toDoubleArray();
        double worst = 0;
        for (int i = 0; i < variance.length; i++) {
            worst = Double.isNaN(expectedVariance[i])
                    ? worst
                    : Math.max(worst, Math.abs(variance[i] / expectedVariance[i] - 1));
        }
        assertThat(worst).isLessThan(1e-3);

        double[] sigmas = truth.sigmas();
        double[] coefficients = result.fit().coefficients();
        SymmetricMatrix covariance = result.fit().covariance(Execution.sequential());
        List<Fit.Parameter> parameters = result.fit().parameters();
        assertThat(parameters).hasSize(sigmas.length);
        for (int i = 0; i < sigmas.length; i++) {
            assertThat(coefficients[i]).isCloseTo(truth.coefficients()[i], within(0.03 * sigmas[i]));
            assertThat(Math.sqrt(covariance.get(i, i))).isCloseTo(sigmas[i], withinPercentage(0.5));
            if (parameters.get(i).function() == 0) {
                assertThat(result.fit()
                                .solution()
                                .scale()
                                .sigma(parameters.get(i).term()))
                        .isCloseTo(sigmas[i], withinPercentage(0.5));
            }
        }
        return result;
    }
}
