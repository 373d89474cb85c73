package dia.core.pixels;

import static org.assertj.core.api.Assertions.assertThat;

import dia.api.Grid;
import dia.api.Image;
import dia.api.basis.KernelPixel;
import dia.core.model.Kernel;
import dia.core.model.VaryingKernel;
import dia.core.run.Execution;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class SquaredKernelTest {
    private static final Footprint WHOLE = Footprint.square(10);

    private static double moffat(KernelPixel pixel, double width, double shift) {
        return Math.pow(1 + (Math.pow(pixel.r() - shift, 2) + pixel.s() * pixel.s()) / (width * width), -3);
    }

    /** A star at the frame's left edge, and a shifted one at its right. */
    private static Footprint core(double width, double shift, double greatestVariance) {
        Kernel mean = Kernel.of(
                10,
                (r, s) -> (moffat(new KernelPixel(r, s), width, 0) + moffat(new KernelPixel(r, s), width, shift)) / 2);
        Kernel slope = Kernel.of(
                10, (r, s) -> moffat(new KernelPixel(r, s), width, shift) - moffat(new KernelPixel(r, s), width, 0));
        VaryingKernel terms = VaryingKernel.of(new Grid(20, 150), List.of(mean, slope, Kernel.of(0, (r, s) -> 0)));
        Image variance = Image.floats(new Grid(20, 150), (x, y) -> x == 7 && y == 140 ? greatestVariance : 1);
        return SquaredKernel.core(terms, WHOLE, variance, Execution.sequential());
    }

    private static double squares(Footprint footprint, double width, double shift) {
        return footprint.pixels().stream()
                .mapToDouble(pixel -> Math.pow(moffat(pixel, width, shift), 2))
                .sum();
    }

    @Property(seed = "1", tries = 40)
    void whatIsLeftOutIsNegligibleAtBothEdgesOfTheFrame(
            @ForAll @DoubleRange(min = 1, max = 3) double width, @ForAll @DoubleRange(min = -4, max = 4) double shift) {
        Footprint core = core(width, shift, 100);

        assertThat(core.size()).isLessThan(WHOLE.size() * 3 / 4);
        for (double edge : new double[] {0, shift}) {
            assertThat(squares(core, width, edge) / squares(WHOLE, width, edge)).isGreaterThan(1 - 1e-4);
        }
    }

    @Test
    void aPixelOfHugeVarianceIsFeltAsFarAsTheKernelReaches() {
        assertThat(core(2, 0, 1e12).size()).isEqualTo(WHOLE.size());
    }
}
