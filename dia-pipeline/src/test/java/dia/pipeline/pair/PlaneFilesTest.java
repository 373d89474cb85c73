package dia.pipeline.pair;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dia.api.Image;
import dia.api.MaskBit;
import dia.api.io.Card;
import dia.api.io.Header;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlaneFilesTest {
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

    @Test
    void aSigmaIsSquaredAndAMapOfAnotherKindIsTold(@TempDir Path folder) throws IOException {
        Image sigmas = Image.floats(PlainPair.GRID, (x, y) -> x == 40 && y == 30 ? 0 : 24);
        Path file = PlainPair.save(folder.resolve("sigma.fits"), Header.empty(), sigmas);

        PairResult right = subtract("sigmas.target=" + file);
        assertThat(right.variance().get(20, 20)).isEqualTo(576);
        assertThat(right.mask().has(40, 30, MaskBit.BAD)).isTrue();
        assertThat(right.warnings()).noneMatch(warning -> warning.contains("is read as"));

        assertThat(subtract("weights.target=" + file).warnings())
                .anyMatch(warning -> warning.contains("weights.target") && warning.contains("sigmas.target"));
        Path whole = PlainPair.save(folder.resolve("whole.fits"), Header.empty(), sigmas.with((x, y) -> 24));
        assertThat(subtract("noise.type=map", "noise.variance=" + whole).warnings())
                .anyMatch(warning -> warning.contains("noise.variance") && warning.contains("sigmas.target"));
        assertThatThrownBy(() -> subtract("weights.target=" + file, "sigmas.target=" + file))
                .hasMessageContaining("drop one");
    }

    @Test
    void aMaskFileKeepsTheBitsThatMarkSources(@TempDir Path folder) throws IOException {
        Header legend = Header.empty().with(Card.of("BIT01", 1, "CONTAINS SEXTRACTOR DETECTION"));
        Image flags = Image.floats(PlainPair.GRID, (x, y) -> y != 30 ? 0 : x == 40 ? 2 : x == 50 ? 514 : 0);

        PairResult named = subtract("masks.target=" + PlainPair.save(folder.resolve("ztf.fits"), legend, flags));
        assertThat(named.mask().has(40, 30, MaskBit.BAD)).isFalse();
        assertThat(named.mask().has(50, 30, MaskBit.BAD)).isTrue();

        Path plain = PlainPair.save(folder.resolve("plain.fits"), Header.empty(), flags);
        assertThat(subtract("masks.target=" + plain).mask().has(40, 30, MaskBit.BAD))
                .isTrue();
    }
}
