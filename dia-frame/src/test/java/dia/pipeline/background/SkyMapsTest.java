package dia.pipeline.background;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dia.api.Grid;
import dia.api.Image;
import dia.core.model.Polynomial;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class SkyMapsTest {
    private static final Grid GRID = new Grid(240, 200);
    private static final double FWHM = 3.5;

    /** With a noise of one. */
    private static Image noisy(long seed, Image.PixelFunction pattern) {
        Random random = new Random(seed);
        return Image.floats(GRID, (x, y) -> pattern.at(x, y) + random.nextGaussian());
    }

    private static SkyMaps mapped(Image difference) {
        int cell = SkyMaps.cell(difference, 1, FWHM);
        assertThat(cell).isPositive();
        return SkyMaps.of(Image.floats(GRID, (x, y) -> 0), difference, Polynomial.of(GRID, 1), 1, FWHM, cell);
    }

    private static double error(SkyMaps maps, Image.PixelFunction pattern) {
        return Math.sqrt(Arrays.stream(Image.doubles(GRID, (x, y) -> Math.pow(maps.onWide(x, y) - pattern.at(x, y), 2))
                        .toDoubleArray())
                .average()
                .orElseThrow());
    }

    private static double blob(int x, int y, double sigma) {
        return Math.exp(-(Math.pow(x - 120, 2) + Math.pow(y - 90, 2)) / (2 * sigma * sigma));
    }

    @Property(tries = 15, seed = "3")
    void neitherNoiseNorASourceOfAnyWidthIsAPattern(
            @ForAll long seed, @ForAll @DoubleRange(min = 1, max = 9) double width) {
        assertThat(SkyMaps.cell(noisy(seed, (x, y) -> 8 * blob(x, y, width)), 1, FWHM))
                .isZero();
    }

    @Property(tries = 8, seed = "3")
    void fringesAreFollowedInAnyDirection(
            @ForAll @DoubleRange(min = 0, max = 3.14) double angle,
            @ForAll @DoubleRange(min = 9, max = 30) double length) {
        Image.PixelFunction fringes = (x, y) -> Math.sin((x * Math.cos(angle) + y * Math.sin(angle)) / length);

        assertThat(error(mapped(noisy(1, fringes)), fringes)).isLessThan(0.17);
    }

    @Test
    void strongFringesOfUnderFourCellsLeaveLittle() {
        Image.PixelFunction fringes = (x, y) -> 3 * Math.sin((0.96 * x + 0.28 * y) / 9);

        assertThat(error(mapped(noisy(1, fringes)), fringes)).isLessThan(0.2);
    }

    @Test
    void aStepStrapsAndBandingAreFollowed() {
        double[] bands = new Random(5).doubles(GRID.height(), -1, 1).toArray();
        Image.PixelFunction stripes = (x, y) -> (x >= 120 ? 1.5 : 0) + (x % 70 < 3 ? 1 : 0) + bands[y];

        assertThat(error(mapped(noisy(1, stripes)), stripes)).isLessThan(0.17);
    }

    @Test
    void aMapBridgesASourceAndAHole() {
        Image.PixelFunction fringes = (x, y) -> Math.sin((x + y) / 25.0);
        Image difference = noisy(
                2, (x, y) -> Math.hypot(x - 40, y - 150) < 12 ? Double.NaN : fringes.at(x, y) + 30 * blob(x, y, 1.5));

        SkyMaps maps = mapped(difference);

        assertThat(maps.onWide(120, 90)).isCloseTo(fringes.at(120, 90), within(0.4));
        assertThat(maps.onWide(40, 150)).isCloseTo(fringes.at(40, 150), within(0.4));
    }
}
