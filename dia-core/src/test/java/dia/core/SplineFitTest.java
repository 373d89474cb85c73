package dia.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dia.api.ConfigurationException;
import dia.api.DataException;
import dia.api.Grid;
import dia.api.Image;
import dia.api.basis.BasisFunction;
import dia.api.basis.BasisSet;
import dia.api.io.Frame;
import dia.api.noise.NoiseModel;
import dia.api.variation.Knots;
import dia.api.variation.Quantity;
import dia.api.variation.SpatialVariation;
import dia.api.variation.SplineSpace;
import dia.core.model.ImagePair;
import dia.core.model.Solution;
import dia.core.model.SpatialFunction;
import dia.core.run.Execution;
import dia.core.selection.AllPixels;
import dia.core.variation.EvenSplines;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class SplineFitTest {
    private static final Grid GRID = new Grid(101, 70);
    private static final NoiseModel NOISE = (x, y, expected) -> 20 + Math.max(expected, 0) / Fields.GAIN;
    private static final Execution HERE = Execution.sequential();
    private static final Image REFERENCE = Fields.reference(GRID, 3);
    private static final ImagePair PAIR = ImagePair.of(
            Frame.of("reference", REFERENCE)
                    .withVariance(REFERENCE.with((x, y) -> REFERENCE.get(x, y) / 4 / Fields.GAIN)),
            Frame.of("target", clouded()));
    private static final FitSettings USUAL = FitSettings.defaults().withoutClipping();
    private static final EvenSplines ALL = EvenSplines.none()
            .with(Quantity.SCALE, 25, 3)
            .with(Quantity.SHAPE, 50, 10)
            .with(Quantity.BACKGROUND, 34, 5);

    private static Image clouded() {
        Image clear = Fields.stars(GRID, 3, 1.35, 0, 0);
        return Fields.observed(
                clear.with((x, y) -> 1400 + clear.get(x, y) * (0.8 + 0.1 * Math.sin(x / 14.0) * Math.cos(y / 20.0))),
                9,
                1);
    }

    private static Subtractor subtractor(BasisSet basis, FitSettings settings) {
        return new Subtractor(basis, NOISE, new AllPixels(), Fields.cholesky(), settings);
    }

    static Stream<Arguments> models() {
        SpatialVariation stepped = (quantity, grid) -> Optional.of(
                quantity == Quantity.SHAPE
                        ? new SplineSpace(Knots.at(1, -0.1), Knots.at(2), 8)
                        : new SplineSpace(Knots.at(2, 0, 0, 0, 0.3), Knots.at(1, -0.2, 0.1), 4));
        BasisSet dense = () -> Fields.gaussians(3).functions().subList(0, 7);
        BasisSet sparse = () -> Stream.of(
                        new int[] {0, 0},
                        new int[] {1, 0},
                        new int[] {-1, 0},
                        new int[] {0, 1},
                        new int[] {0, -1},
                        new int[] {1, 1},
                        new int[] {-1, -1},
                        new int[] {1, -1},
                        new int[] {-1, 1},
                        new int[] {2, 0},
                        new int[] {-2, 0},
                        new int[] {0, 2},
                        new int[] {0, -2},
                        new int[] {2, 2})
                .map(at -> BasisFunction.pixel(at[0], at[1]))
                .toList();
        return Stream.of(
                Arguments.of("each with its own knots", dense, USUAL.withVariation(ALL)),
                Arguments.of(
                        "steps, pixels and a function's own degree",
                        sparse,
                        USUAL.withVariation(stepped).withFunctionDegree(9, 1)),
                Arguments.of(
                        "the first functions alone",
                        dense,
                        USUAL.withVariation(EvenSplines.none()
                                .with(Quantity.SCALE, 30, 2)
                                .with(Quantity.SHAPE, 30, 5)
                                .withFunctions(2))),
                Arguments.of(
                        "the background alone",
                        dense,
                        USUAL.withVariation(EvenSplines.none().with(Quantity.BACKGROUND, 30, 2))));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("models")
    void agreesWithABruteForceSolution(String name, BasisSet basis, FitSettings settings) {
        BruteForce truth = new BruteForce(PAIR, basis, NOISE, settings);
        Subtraction found = subtractor(basis, settings).subtract(PAIR);
        Image difference = truth.difference();
        Image variance = truth.variance();
        double chiSquared = 0;
        for (int y = 0; y < GRID.height(); y++) {
            for (int x = 0; x < GRID.width(); x++) {
                if (Double.isNaN(difference.get(x, y))) {
                    assertThat(found.difference().image().get(x, y)).isNaN();
                    continue;
                }
                assertThat(found.difference().image().get(x, y))
                        .as(name)
                        .isCloseTo(difference.get(x, y), within(0.01 * Math.sqrt(variance.get(x, y))));
                assertThat(found.difference().variance().get(x, y))
                        .isCloseTo(variance.get(x, y), withinPercentage(0.05));
                chiSquared += Math.pow(difference.get(x, y), 2) / variance.get(x, y);
            }
        }
        assertThat(found.fit().chiSquared()).isCloseTo(chiSquared, withinPercentage(0.5));
        SpatialFunction scale = found.fit().solution().scaleField();
        for (int[] at : new int[][] {{50, 35}, {20, 15}, {80, 50}}) {
            double[] exact = truth.scale(at[0], at[1]);
            assertThat(scale.at(at[0], at[1])).isCloseTo(exact[0], within(0.02 * exact[1]));
            assertThat(scale.sigmaAt(at[0], at[1]) / exact[1]).as(name).isBetween(0.6, 1.6);
        }
    }

    @Test
    void aSolutionAppliesAgainAndDoesNotDependOnTheThreads() {
        Subtractor subtractor =
                subtractor(Fields.gaussians(3), USUAL.withVariation(ALL).withErrorsInVariables(true));
        Subtraction alone = subtractor.subtract(PAIR);
        ExecutorService threads = Executors.newFixedThreadPool(3);
        try {
            Solution shared = subtractor.fit(PAIR, Execution.on(threads, 3)).solution();
            assertThat(Difference.of(PAIR, shared, NOISE, HERE).image().toFloatArray())
                    .containsExactly(alone.difference().image().toFloatArray());
        } finally {
            threads.shutdown();
        }
    }

    @Test
    void whatDescribesPolynomialsRefusesASpline() {
        Fit fit = subtractor(Fields.squareOfPixels(1), USUAL.withVariation(ALL)).fit(PAIR, HERE);
        Solution solution = fit.solution();
        for (Runnable old : List.<Runnable>of(
                solution::kernel,
                solution::scale,
                solution::background,
                fit::parameters,
                fit::coefficients,
                () -> fit.covariance(HERE))) {
            assertThatThrownBy(old::run)
                    .isInstanceOf(ConfigurationException.class)
                    .hasMessageContaining("spline");
        }
        assertThat(solution.photometricScale())
                .isCloseTo(solution.kernelField().at(50, 34.5).sum(), within(1e-12));
    }

    @Test
    void aRoughnessPenaltyIsRefusedAndNotPassedOver() {
        assertThatThrownBy(() -> subtractor(
                                Fields.gaussians(3), USUAL.withVariation(ALL).withSmoothness(0.1))
                        .subtract(PAIR))
                .hasMessageContaining("fit.smoothness");
    }

    @Test
    void aFeaturelessReferenceIsNamed() {
        ImagePair flat =
                ImagePair.of(Image.floats(GRID, (x, y) -> 1000), PAIR.target().pixels());
        assertThatThrownBy(() -> subtractor(Fields.gaussians(3), USUAL.withVariation(ALL))
                        .subtract(flat))
                .isInstanceOf(DataException.class)
                .hasMessageContaining("featureless");
    }

    @Test
    void cellsWithoutPixelsFollowTheirNeighbours() {
        Image target = PAIR.target().pixels();
        ImagePair half =
                ImagePair.of(REFERENCE, target.with((x, y) -> x > 30 && x < 70 ? Double.NaN : target.get(x, y)));
        SpatialFunction scale = subtractor(
                        Fields.gaussians(3),
                        USUAL.withVariation(
                                EvenSplines.none().with(Quantity.SCALE, 16, 3).with(Quantity.BACKGROUND, 16, 3)))
                .fit(half, HERE)
                .solution()
                .scaleField();
        assertThat(scale.at(50, 35)).isBetween(0.65, 0.95);
        assertThat(scale.sigmaAt(50, 35)).isGreaterThan(2 * scale.sigmaAt(15, 35));
    }
}
