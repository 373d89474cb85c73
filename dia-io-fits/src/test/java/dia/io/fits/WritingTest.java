package dia.io.fits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dia.api.Grid;
import dia.api.Image;
import dia.api.Mask;
import dia.api.io.Frame;
import dia.api.io.Header;
import dia.api.io.Plane;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.DataFormatException;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class WritingTest {
    private static final Grid GRID = new Grid(301, 240);
    private static final double NOISE = 5;
    private static final Header SLOPPY = CardsTest.parse(
            "BZERO   = 32768",
            "object  = 31",
            "OBJECT  = 'again'",
            "DATE-OBS= '2024/3/9'",
            "EQUINOX = 'J2000'",
            "BAD KEY = 1",
            "AIRMASS =",
            "OBSERVER= 'Muñoz'",
            "CTYPE1  = 'RA---TAN'",
            "CTYPE2  = 'DEC--TAN'",
            "CRPIX1  = '5'",
            "CRPIX2  = 5",
            "CRVAL1  = 10",
            "CRVAL2  = 20",
            "CD1_1   = -1e-4",
            "CD2_2   = 1e-4",
            "CROTA2  = 0",
            "WCSAXES = 3");

    @TempDir
    Path folder;

    private final Random random = new Random(3);
    private final Image image = Image.floats(
            GRID, (x, y) -> x == 7 || y == 9 ? Double.NaN : x == 8 ? 0 : y == 5 ? 3 : NOISE * random.nextGaussian());
    private final Mask mask = Mask.whereNonZero(image.with((x, y) -> x == 7 ? 1 : 0));

    private Path write(Compression compression) throws IOException {
        Path file = folder.resolve("out.fits");
        List<Plane> planes = List.of(
                new Plane.Values("DIFFERENCE", image),
                new Plane.Values(Plane.VARIANCE, Image.doubles(GRID, (x, y) -> 25 + x * 1e-9)),
                new Plane.Bits(Plane.MASK, mask));
        new FitsFormat().withCompression(compression).write(file, SLOPPY, planes);
        return file;
    }

    @ParameterizedTest
    @EnumSource
    void everyHduSumsToAllOnesAndExplainsItself(Compression compression) throws IOException {
        Path file = write(compression);
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file));
        assertThat(bytes.limit() % 2880).isZero();
        int hdus = 0;
        long sum = 0;
        for (int at = 0; at < bytes.limit(); at += 4) {
            sum += Integer.toUnsignedLong(bytes.getInt(at));
            boolean blockEnds = (at + 4) % 2880 == 0;
            if (at + 4 == bytes.limit()
                    || (blockEnds
                            && new String(bytes.array(), at + 4, 8, StandardCharsets.US_ASCII).equals("XTENSION"))) {
                assertThat(sum % 0xFFFF_FFFFL).isZero();
                hdus++;
            }
        }
        assertThat(hdus).isEqualTo(compression == Compression.NONE ? 3 : 4);
        assertThat(RawFits.read(file).notes()).isEmpty();
        assertThat(RawFits.read(file, "variance").header().text("UTYPE")).contains("VarianceUncertainty");
        Header ofMask = RawFits.read(file, "mask").header();
        assertThat(ofMask.text("MASKB1")).contains("SATURATED");
        assertThat(ofMask.number("CRVAL2")).hasValue(20);
    }

    @ParameterizedTest
    @EnumSource
    void fitsverifyFindsNothing(Compression compression) throws IOException, InterruptedException {
        assumeTrue(
                Stream.of(System.getenv("PATH").split(File.pathSeparator))
                        .anyMatch(place -> Files.isExecutable(Path.of(place, "fitsverify"))),
                "fitsverify is not on the PATH");
        Process verifier = new ProcessBuilder("fitsverify", write(compression).toString())
                .redirectErrorStream(true)
                .start();
        String report = new String(verifier.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(verifier.waitFor()).as(report).isZero();
    }

    @Test
    void quantisingAddsItsStatedNoiseAndKeepsZerosGapsAndMasks() throws IOException {
        long plain = Files.size(write(Compression.NONE));
        Path file = write(Compression.QUANTISED);
        Frame frame = RawFits.read(file);
        double squares = 0;
        double sum = 0;
        for (int y = 10; y < GRID.height(); y++) {
            assertThat(frame.pixels().get(7, y)).isNaN();
            assertThat(frame.pixels().get(8, y)).isZero();
            for (int x = 9; x < GRID.width(); x++) {
                double error = (frame.pixels().get(x, y) - image.get(x, y)) / (NOISE / 16);
                sum += error / (230 * 292);
                squares += error * error / (230 * 292);
            }
        }
        assertThat(squares * 12).isCloseTo(1, within(0.1));
        assertThat(sum).isCloseTo(0, within(0.005));
        assertThat(frame.pixels().get(20, 5)).isEqualTo(3);
        assertThat(frame.pixels().get(20, 9)).isNaN();
        assertArrayEquals(mask.toShortArray(), frame.mask().orElseThrow().toShortArray());
        assertThat(Files.size(file)).isLessThan(plain / 2);
    }

    @Property(seed = "3", tries = 300)
    void riceKeepsAnyIntegers(@ForAll long seed, @ForAll @IntRange(max = 31) int shift) throws DataFormatException {
        Random dice = new Random(seed);
        for (int bytes : new int[] {2, 4}) {
            int[] values = dice.ints(1 + dice.nextInt(100))
                    .map(value -> dice.nextInt(40) == 0 ? value : value >> shift)
                    .map(value -> bytes == 2 ? value >> 16 : value)
                    .toArray();
            assertArrayEquals(values, RiceDecoder.decode(RiceEncoder.encode(values, bytes), values.length, bytes, 32));
        }
    }
}
