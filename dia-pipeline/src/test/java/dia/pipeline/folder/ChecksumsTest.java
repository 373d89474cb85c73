package dia.pipeline.folder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dia.api.Grid;
import dia.api.Image;
import dia.api.io.Header;
import dia.api.io.Plane;
import dia.pipeline.pair.PairJob;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChecksumsTest {
    private static final Grid GRID = new Grid(200, 100);
    private static final Image RAMP = Image.floats(GRID, (x, y) -> x + 200 * y + 1);

    /** The check values of CRC-32C and CRC-32, in the form that folders hold. */
    @Test
    void aContentIsItsSizeAndTwoStandardSums(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("digits"), "123456789");

        assertThat(Checksums.content(file)).isEqualTo("9 e3069283 cbf43926");
        assertThat(Checksums.text(Files.writeString(file, "1234 5\r\n6789\n"))).isEqualTo("9 e3069283 cbf43926");
        assertThat(Checksums.gunzipped(file)).isEmpty();
        assertThat(Checksums.content(folder.resolve("missing"))).isEmpty();
    }

    @Test
    void anInterruptIsNotTakenForAnUnreadableFile(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("digits"), "123456789");
        Thread.currentThread().interrupt();
        try {
            assertThatExceptionOfType(CancellationException.class).isThrownBy(() -> Checksums.content(file));
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    @Test
    void aFitsFileShowsAChangedBitInAnyOfItsParts(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("d.fits");
        PairJob.fromJson("{}")
                .format()
                .write(file, Header.empty(), List.of(new Plane.Values("A", RAMP), new Plane.Values("B", RAMP)));
        byte[] sound = Files.readAllBytes(file);
        assertThat(Checksums.holdsFitsChecksums(file)).isTrue();

        for (int place : List.of(100, 5000, sound.length - 3000)) {
            byte[] bytes = sound.clone();
            bytes[place] ^= 4;
            assertThat(Checksums.holdsFitsChecksums(Files.write(file, bytes))).isFalse();
        }
    }

    @Property(tries = 100, seed = "1")
    void pixelsThatChangePlacesOrSignsChangeTheSum(
            @ForAll @IntRange(max = 9999) int first, @ForAll @IntRange(min = 10_000, max = 19_999) int second) {
        float[] swapped = RAMP.toFloatArray().clone();
        float[] negated = swapped.clone();
        swapped[first] = negated[second];
        swapped[second] = negated[first];
        negated[first] *= -1;
        negated[second] *= -1;

        assertThat(Checksums.pixels(RAMP))
                .isEqualTo(Checksums.pixels(Image.wrap(GRID, RAMP.toDoubleArray())))
                .isNotIn(Checksums.pixels(Image.wrap(GRID, swapped)), Checksums.pixels(Image.wrap(GRID, negated)));
    }
}
