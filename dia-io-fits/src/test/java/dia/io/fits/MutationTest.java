package dia.io.fits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dia.api.DataException;
import dia.api.io.Frame;
import dia.api.io.Plane;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AfterContainer;
import net.jqwik.api.lifecycle.BeforeContainer;

/** Spoils files of every kind of compression: each must be read rightly, read with a warning, or refused by name. */
class MutationTest {
    private static final List<String> VALUES = List.of(
            "0",
            "-1",
            "1",
            "2",
            "3",
            "8",
            "64",
            "-32",
            "999",
            "32768",
            "2147483647",
            "4294967297",
            "1E300",
            "1E-300",
            "0.5",
            "T",
            "F",
            "",
            "'",
            "'1PE(9)'",
            "'1QJ'",
            "'0PB'",
            "'8A'",
            "'RICE_1'",
            "'PLIO_1'",
            "'HCOMPRESS_1'",
            "'GZIP_2'",
            "'NOCOMPRESS'",
            "'ZSCALE'",
            "'ZBLANK'",
            "'NULL_PIXEL_MASK'",
            "'UNCOMPRESSED_DATA'");

    /** A file of one image, whose data lie between two offsets. */
    private record Sample(byte[] bytes, int dataStart, int dataEnd, double[] pixels) {}

    private static final List<Sample> SAMPLES = new ArrayList<>();
    private static Path folder;

    @BeforeContainer
    static void splitTheTiles() throws IOException {
        folder = Files.createTempDirectory("mutations");
        byte[] all = RawFits.tiles();
        try (FitsFile file = FitsFile.open(RawFits.save(folder, all))) {
            int start = 2880;
            for (Hdu hdu : file.images()) {
                int end = (int) (hdu.dataStart() + Hdu.padded(hdu.dataLength()));
                if (hdu.isTiled() || hdu.index() == 2) {
                    byte[] bytes = Arrays.copyOf(all, 2880 + end - start);
                    System.arraycopy(all, start, bytes, 2880, end - start);
                    int data = (int) hdu.dataStart() - start + 2880;
                    double[] pixels = file.pixels(hdu).toDoubleArray();
                    SAMPLES.add(new Sample(bytes, data, data + (int) hdu.dataLength(), pixels));
                }
                start = end;
            }
        }
    }

    @AfterContainer
    static void tidy() throws IOException {
        Files.deleteIfExists(folder.resolve("frame.fits"));
        Files.delete(folder);
    }

    private static Optional<Frame> readOrRefused(byte[] bytes) {
        try {
            return Optional.of(RawFits.read(RawFits.save(folder, bytes)));
        } catch (DataException e) {
            assertThat(e).hasMessageMatching("(?s).*frame.fits: .+; .+");
            return Optional.empty();
        }
    }

    @Property(seed = "1", tries = 1500, shrinking = ShrinkingMode.OFF)
    void aChangedByteOfDataNeverGoesUntold(@ForAll long seed) {
        Random dice = new Random(seed);
        Sample sample = SAMPLES.get(dice.nextInt(SAMPLES.size()));
        byte[] bytes = sample.bytes().clone();
        bytes[dice.nextInt(sample.dataStart(), sample.dataEnd())] ^= (byte) dice.nextInt(1, 256);
        readOrRefused(bytes).ifPresent(frame -> assertThat(frame.notes()).anyMatch(note -> note.contains("DATASUM")));
    }

    @Property(seed = "2", tries = 1500, shrinking = ShrinkingMode.OFF)
    void whatIsReadFromASpoiltHeaderCanBeWrittenAndReadAgain(@ForAll long seed) throws IOException {
        Random dice = new Random(seed);
        Sample sample = SAMPLES.get(dice.nextInt(SAMPLES.size()));
        byte[] bytes = sample.bytes().clone();
        for (int change = dice.nextInt(3); change >= 0; change--) {
            int record = 2880 + 80 * dice.nextInt(36);
            byte[] value =
                    (VALUES.get(dice.nextInt(VALUES.size())) + " ".repeat(70)).getBytes(StandardCharsets.US_ASCII);
            switch (dice.nextInt(6)) {
                case 0 -> Arrays.fill(bytes, record, record + 80, (byte) ' ');
                case 1 -> bytes[record + dice.nextInt(32)] = (byte) dice.nextInt(256);
                default -> System.arraycopy(value, 0, bytes, record + 10, 70);
            }
        }
        Optional<Frame> frame = readOrRefused(bytes);
        if (frame.isPresent()) {
            Path file = folder.resolve("frame.fits");
            new FitsFormat()
                    .write(
                            file,
                            frame.get().header(),
                            List.of(new Plane.Values("COPY", frame.get().pixels())));
            assertArrayEquals(
                    frame.get().pixels().toDoubleArray(),
                    RawFits.read(file).pixels().toDoubleArray());
        }
    }

    @Property(seed = "3", tries = 300, shrinking = ShrinkingMode.OFF)
    void aCutFileIsReadOnlyIfAllItsDataAreThere(@ForAll long seed) {
        Random dice = new Random(seed);
        Sample sample = SAMPLES.get(dice.nextInt(SAMPLES.size()));
        int length = dice.nextBoolean() ? dice.nextInt(sample.bytes().length) : sample.dataEnd() - dice.nextInt(2);
        Optional<Frame> frame = readOrRefused(Arrays.copyOf(sample.bytes(), length));
        assertThat(frame.isPresent()).isEqualTo(length >= sample.dataEnd());
        if (frame.isPresent()) {
            assertArrayEquals(sample.pixels(), frame.get().pixels().toDoubleArray());
            assertThat(frame.get().notes()).isEmpty();
        }
    }
}
