package dia.pipeline.pair;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dia.api.Image;
import dia.api.MaskBit;
import dia.api.io.Header;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WeightMapTest {
    private static PairResult subtract(String... assignments) {
        return PlainPair.subtract(PlainPair.REFERENCE, PlainPair.TARGET, assignments);
    }

    @Test
    void aWeightIsAnInverseVarianceAndZeroMasks(@TempDir Path folder) throws IOException {
        Image weights = Image.floats(PlainPair.GRID, (x, y) -> x == 40 && y == 30 ? 0 : 1 / 512.0);
        Path file = PlainPair.save(folder.resolve("weight.fits"), Header.empty(), weights);

        PairResult ofTarget = subtract("weights.target=" + file);
        assertThat(ofTarget.variance().get(20, 20)).isEqualTo(512);
        assertThat(ofTarget.mask().has(40, 30, MaskBit.BAD)).isTrue();

        PairResult ofBoth = subtract("weights.target=" + file, "weights.reference=" + file);
        assertThat(ofBoth.variance().get(20, 20)).isBetween(513.0, 1024.0);
        assertThat(ofBoth.mask().has(41, 30, MaskBit.REFERENCE_BAD)).isTrue();

        assertThatThrownBy(() -> subtract("weights.reference=" + file, "noise.referenceVariance=" + file))
                .hasMessageContaining("drop one");
    }
}
