package dia.io.fits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dia.api.Grid;
import dia.api.Image;
import dia.api.ImageLocation;
import dia.api.io.Card;
import dia.api.io.Frame;
import dia.api.io.Header;
import dia.api.io.Plane;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.DataFormatException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PixelsTest {
    private static final int[] SMALL = {5, 3};

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(textBlock = """
            8,   200,                  1,    0,                   200,               false
            8,   0,                    1,    -128,                -128,              false
            16,  -32768,               1,    32768,               0,                 false
            16,  32767,                1,    32768,               65535,             false
            16,  -3,                   0.25, 1.0D1,               9.25,              false
            16,  1,                    0.5,  1E9,                 1000000000.5,      true
            32,  2147483647,           1,    2147483648,          4294967295,        true
            64,  -9223372036854775808, 1,    9223372036854775808, 0,                 true
            64,  1099511627777,        1,    0,                   1099511627777,     true
            -32, 1.5,                  2,    -1,                  2,                 false
            -64, 1.000000000000001,    1,    0,                   1.000000000000001, true
            """)
    void everyTypeIsScaled(int bitpix, double stored, String scale, String zero, double physical, boolean wide) {
        Image image = new RawFits()
                .image(bitpix, SMALL, i -> stored, "BSCALE  = " + scale, "BZERO   = " + zero)
                .readIn(folder)
                .pixels();
        assertThat(image.toDoubleArray()).hasSize(15).containsOnly(physical);
        assertThat(image.isDoublePrecision()).isEqualTo(wide);
    }

    @ParameterizedTest
    @CsvSource({"8, NaN", "16, NaN", "32, NaN", "64, NaN", "-32, 107"})
    void blankIsAStoredIntegerAndMeansNothingForFloats(int bitpix, double expected) {
        Image image = new RawFits()
                .image(bitpix, SMALL, i -> i, "BZERO   = 100", "BLANK   = 7")
                .readIn(folder)
                .pixels();
        assertArrayEquals(new double[] {106, expected, 108}, Arrays.copyOfRange(image.toDoubleArray(), 6, 9));
    }

    @ParameterizedTest
    @CsvSource({"16", "32", "-32", "-64"})
    void aFrameOfManyBuffersIsReadWholeGzippedOrUnpadded(int bitpix) throws IOException {
        byte[] file =
                new RawFits().image(bitpix, new int[] {401, 333}, i -> i % 9973).bytes();
        double[] expected =
                IntStream.range(0, 401 * 333).mapToDouble(i -> i % 9973).toArray();
        byte[] unpadded = Arrays.copyOf(file, 2880 + expected.length * Math.abs(bitpix) / 8);
        for (byte[] form : List.of(file, unpadded, RawFits.gzip(unpadded))) {
            Frame frame = RawFits.read(RawFits.save(folder, form));
            assertArrayEquals(expected, frame.pixels().toDoubleArray());
            assertThat(frame.notes()).isEmpty();
        }
    }

    @Test
    void aGzipStreamTooLargeToKeepCanBeReadBackwards() throws IOException {
        byte[] content = new byte[900_000];
        new Random(1).nextBytes(content);
        try (GzipSource source = new GzipSource(FileChannel.open(RawFits.save(folder, RawFits.gzip(content))), 1)) {
            for (int start : new int[] {800_000, 500_000, 250_000, 0, 700_000}) {
                ByteBuffer piece = ByteBuffer.allocate(100_000);
                source.readFully(start, piece);
                assertArrayEquals(Arrays.copyOfRange(content, start, start + 100_000), piece.array());
            }
        }
    }

    @Test
    void tilesAreReadAsCfitsioReadsThem() throws IOException {
        try (FitsFile file = FitsFile.open(RawFits.save(folder, RawFits.tiles()))) {
            List<Hdu> images = file.images();
            assertThat(images).hasSize(56);
            for (int i = 0; i < images.size(); i += 2) {
                Image read = file.pixels(images.get(i));
                Image expected = file.pixels(images.get(i + 1));
                assertThat(images.get(i).isTiled()).isTrue();
                assertArrayEquals(
                        read.with(expected::get).toDoubleArray(),
                        read.toDoubleArray(),
                        1e-12,
                        images.get(i).name());
            }
            assertThat(file.pixels(file.choose(Optional.of("f4 -r"))).get(3, 2)).isNaN();
        }
    }

    /** The words of a line list: a header of seven, then pairs that set a high value, and runs of it. */
    @Test
    void plioKeepsAll24Bits() throws DataFormatException {
        int[] values = {1 << 15, 1 << 16, (1 << 20) + 5, (1 << 24) - 1};
        ByteBuffer tile = ByteBuffer.allocate(2 * (7 + 3 * values.length));
        tile.asShortBuffer().put(new short[] {0, 7, -100, (short) (tile.capacity() / 2), 0, 0, 0});
        tile.position(14);
        for (int value : values) {
            tile.putShort((short) (0x1000 | value & 0xFFF))
                    .putShort((short) (value >> 12))
                    .putShort((short) 0x4001);
        }
        assertArrayEquals(Arrays.copyOf(values, 6), LibraryCodecs.plio(tile.array(), 6));
    }

    @Test
    void asinhScalingIsUndoneOnce() throws IOException {
        String[] cards = {"BSCALE  = 0.001", "BZERO   = 3", "BLANK   = 32767", "BSOFTEN = 95", "BOFFSET = 2"};
        int[] stored = {-3000, 2000, -5500, 32767};
        Frame frame =
                new RawFits().image(16, new int[] {2, 2}, i -> stored[i], cards).readIn(folder);
        double[] fluxes = {2, 2 + 95 * 99.99, 2 - 95 * 9.9, Double.NaN};
        assertArrayEquals(fluxes, frame.pixels().toDoubleArray(), 0.01);
        assertThat(frame.notes()).singleElement().asString().contains("converted to linear");

        Path copy = folder.resolve("copy.fits");
        Header stale = frame.header().with(Card.of("BSOFTEN", 95, ""));
        new FitsFormat().write(copy, stale, List.of(new Plane.Values("SCI", frame.pixels())));
        assertArrayEquals(fluxes, RawFits.read(copy).pixels().toDoubleArray(), 0.01);
        assertThat(RawFits.read(copy).notes()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"5000, '', taken to be linear", "3, DIAVERS = 1, make it again"})
    void asinhCardsThatWereLeftBehindAreNotApplied(double value, String card, String note) {
        Frame frame = new RawFits()
                .image(-32, SMALL, i -> value, "BSOFTEN = 95", card)
                .readIn(folder);
        assertThat(frame.pixels().get(0, 0)).isEqualTo(value);
        assertThat(frame.notes()).singleElement().asString().contains(note);
    }

    @Test
    void theDitherIsTheStandardsSequence() {
        // The standard gives 1043618065 as the generator's 10,000th state; tile 1 starts at the sequence's first value.
        Dither dither = new Dither(1, 0);
        double last = 0;
        for (int i = 0; i < 10_000; i++) {
            last = dither.next();
        }
        assertThat((float) last).isEqualTo((float) (1_043_618_065 / 2_147_483_647.0));
    }

    @Test
    void axesOfLengthOneGoAndTheWcsFollows() {
        Frame frame = new RawFits()
                .image(16, new int[] {1, 5, 1, 3}, i -> i, "CRVAL1  = 1", "CRVAL2  = 2", "CRVAL4  = 4", "CD2_4   = 24")
                .readIn(folder);
        assertThat(frame.pixels().grid()).isEqualTo(new Grid(5, 3));
        assertThat(frame.pixels().get(1, 2)).isEqualTo(11);
        assertThat(frame.header().number("CRVAL1")).hasValue(2);
        assertThat(frame.header().number("CRVAL2")).hasValue(4);
        assertThat(frame.header().number("CD1_2")).hasValue(24);
    }

    @Test
    void aNameIsOnlyAName() throws IOException {
        Path file = Files.move(new RawFits().image(8, SMALL, i -> 3).in(folder), folder.resolve("ftp:x (1).GZ[2]"));
        ImageLocation location = ImageLocation.parse("ftp:x (1).GZ[2]", folder);
        assertThat(file.toFile().setReadOnly()).isTrue();
        assertThat(new FitsFormat().readImage(location).get(0, 0)).isEqualTo(3);
    }

    @Test
    void aFailedSumOrAContradictionIsTold() {
        RawFits summed = new RawFits().image(8, new int[] {3, 2}, i -> 1, "DATASUM = '" + 0x02020101 + "'");
        assertThat(summed.readIn(folder).notes()).isEmpty();
        assertThat(RawFits.read(RawFits.save(folder, Arrays.copyOf(summed.bytes(), 2886)))
                        .notes())
                .isEmpty();
        byte[] flipped = summed.bytes();
        flipped[2885] ^= 4;
        assertThat(RawFits.read(RawFits.save(folder, flipped)).notes())
                .singleElement()
                .asString()
                .contains("DATASUM");

        Frame twice = new RawFits()
                .image(16, SMALL, i -> 1, "BZERO   = 32768", "BZERO   = 32768.0", "BZERO   = 0")
                .readIn(folder);
        assertThat(twice.pixels().get(0, 0)).isEqualTo(32769);
        assertThat(twice.notes()).singleElement().asString().contains("BZERO as both 32768 and 0");
    }
}
