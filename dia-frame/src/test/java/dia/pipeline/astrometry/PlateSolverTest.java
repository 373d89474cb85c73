package dia.pipeline.astrometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dia.api.Grid;
import dia.pipeline.align.Transform;
import dia.pipeline.inspect.SecondMoments;
import dia.pipeline.inspect.Star;
import dia.pipeline.wcs.PixelPosition;
import dia.pipeline.wcs.SkyPosition;
import dia.pipeline.wcs.Wcs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlateSolverTest {
    @Property(tries = 12, seed = "1")
    void findsAFrameInAWiderCatalogueOfAnyDepth(@ForAll @IntRange(max = 100_000) int seed) {
        RandomField field = new RandomField(seed, 150, new double[] {0.2, 1, 6}[seed % 3], 5, 0);
        assertThat(field.worst(field.solve(Optional.empty()))).isLessThan(0.5);
    }

    @Property(tries = 5, seed = "2")
    void fitsDistortionOnlyWhereThereIsSome(@ForAll @IntRange(max = 100_000) int seed) {
        RandomField bent = new RandomField(seed, 400, 1, 2, 0.02);
        assertThat(bent.worst(bent.solve(Optional.empty()))).isLessThan(1);
        RandomField flat = new RandomField(seed, 400, 1, 2, 0);
        assertThat(flat.solve(Optional.empty()).flatMap(PlateSolution::plate).map(Plate::degree))
                .contains(1);
    }

    @Property(tries = 6, seed = "3")
    void anotherFieldsCatalogueMatchesNothing(@ForAll @IntRange(max = 100_000) int seed) {
        RandomField field = new RandomField(seed, 10 + seed % 200, 1, 1, 0);
        RandomField other = new RandomField(seed + 1L, 100, 1, 4, 0);
        assertThat(PlateSolver.solve(
                        field.grid, RandomField.FWHM, field.stars, Optional.of(other.claim(0)), other.catalog))
                .isEmpty();
    }

    @Property(tries = 4, seed = "5")
    void aClusterMatchesNoOtherCluster(@ForAll long seed) {
        Random random = new Random(seed);
        List<Star> stars = new ArrayList<>();
        List<SkyPosition> catalog = new ArrayList<>();
        for (int k = 0; k < 300; k++) {
            double size = Math.pow(random.nextDouble(), 2);
            stars.add(Star.of(
                    500 + 150 * size * random.nextGaussian(),
                    500 + 150 * size * random.nextGaussian(),
                    1,
                    1,
                    50,
                    SecondMoments.round(1)));
            catalog.add(new SkyPosition(10 + 0.1 * size * random.nextGaussian(), 0.1 * size * random.nextGaussian()));
        }
        assertThat(PlateSolver.solve(new Grid(1000, 1000), 2.5, stars, Optional.empty(), catalog))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.8, 4, 60, 5000})
    void mendsAStaleSystem(double shift) {
        RandomField field = new RandomField(11, 100, 1, 3, 0);
        Optional<PlateSolution> solution = field.solve(Optional.of(field.claim(shift)));
        assertThat(field.worst(solution)).isLessThan(0.3);
        assertThat(solution.orElseThrow().staleBy()).isCloseTo(shift, withinPercentage(15));
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 150})
    void leavesAGoodSystem(int stars) {
        RandomField field = new RandomField(12, 200, 1, 3, 0);
        field.stars.subList(stars, field.stars.size()).clear();
        assertThat(field.solve(Optional.of(field.claim(0.05))).orElseThrow().plate())
                .isEmpty();
    }

    @Property(tries = 10, seed = "6")
    void leavesADistortionThatTheStarsAreTooFewToShow(@ForAll @IntRange(max = 100_000) int seed) {
        RandomField field = new RandomField(seed, 400, 1, 1, 0.004);
        Wcs good = RandomField.written(
                field.solve(Optional.empty()).flatMap(PlateSolution::plate).orElseThrow());
        field.stars.subList(14, field.stars.size()).clear();
        assertThat(field.solve(Optional.of(good)).orElseThrow().plate()).isEmpty();
    }

    @Test
    void carriesASystemThroughADistortedTransform() {
        Wcs reference = new RandomField(3, 5, 1, 1, 0).claim(0);
        Transform transform = Transform.of(
                new Grid(300, 200), List.of(40.0, -600.0, 9.0, 2.0), List.of(-7.0, 12.0, 3.0, 0.0, 1.5, -2.0));
        Wcs carried = RandomField.written(Plate.through(transform, reference).orElseThrow());
        PixelPosition there = transform.toReference(281, 13);
        assertThat(carried.toSky(281, 13)
                        .orElseThrow()
                        .arcsecondsTo(reference.toSky(there.x(), there.y()).orElseThrow()))
                .isLessThan(0.01 * reference.pixelScale());
    }

    @Property(tries = 20, seed = "4")
    void theTreeFindsWhatAPlainSearchDoes(@ForAll long seed, @ForAll @IntRange(min = 1, max = 300) int limit) {
        Random random = new Random(seed);
        List<Direction> stars = Stream.generate(
                        () -> Direction.of(new SkyPosition(random.nextDouble(360), random.nextDouble(-90, 90))))
                .limit(301)
                .toList();
        Direction point = stars.get(300);
        StarTree tree = new StarTree(stars.subList(0, 300));
        assertThat(Arrays.stream(tree.nearest(point, 5, limit)).boxed())
                .containsExactlyElementsOf(IntStream.range(0, limit)
                        .boxed()
                        .sorted(Comparator.comparingDouble(k -> stars.get(k).squaredDistance(point)))
                        .limit(5)
                        .toList());
        assertThat(tree.brightest(point, 0.7, limit))
                .containsExactly(IntStream.range(0, 300)
                        .filter(k -> stars.get(k).squaredDistance(point) <= 0.49)
                        .limit(limit)
                        .toArray());
    }
}
