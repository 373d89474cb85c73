package dia.basis.delta;

import static org.assertj.core.api.Assertions.assertThat;

import dia.api.basis.BasisFunction;
import dia.api.basis.KernelPixel;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class KernelRegionsTest {
    @Property(tries = 60, seed = "1")
    void sectorsHoldEachPixelOfTheirRingOnce(
            @ForAll @IntRange(min = 3, max = 9) int inner, @ForAll @IntRange(min = 1, max = 16) int count) {
        assertThat(KernelRegions.sectors(inner, inner + 2, count).stream().flatMap(List::stream))
                .containsExactlyInAnyOrderElementsOf(KernelRegions.ring(inner, inner + 2));
    }

    @Test
    void anArcMayCrossZero() {
        assertThat(KernelRegions.arc(2, 3, 340, 20))
                .isEqualTo(KernelRegions.arc(2, 3, -20, 20))
                .containsExactly(new KernelPixel(3, -1), new KernelPixel(3, 0), new KernelPixel(3, 1));
    }

    @Property(tries = 60, seed = "2")
    void aMixedBasisCoversItsCircle(@ForAll @IntRange(max = 8) int inner, @ForAll @IntRange(max = 12) int further) {
        Set<KernelPixel> covered = new HashSet<>();
        for (BasisFunction function : DeltaBasis.mixed(inner + further, inner).functions()) {
            assertThat(covered.addAll(function.pixels())).isTrue();
        }
        assertThat(covered.containsAll(KernelRegions.circle(inner + further))).isTrue();
    }

    @Test
    void theWidestMixedBasisFitsInAKernel() {
        assertThat(DeltaBasis.mixed(BasisFunction.MAX_RADIUS, 3).functions())
                .anyMatch(function -> function.radius() == BasisFunction.MAX_RADIUS);
    }
}
