package dia.io.fits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dia.api.DataException;
import dia.api.Grid;
import dia.api.Image;
import dia.api.ImageLocation;
import dia.api.Mask;
import dia.api.io.Card;
import dia.api.io.DistortionTable;
import dia.api.io.Frame;
import dia.api.io.Header;
import dia.api.io.ImageEntry;
import dia.api.io.MosaicWriter;
import dia.api.io.Plane;
import dia.api.io.Window;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Windows, the planes of cubes, and the chips of mosaics. */
class PartsTest {
    private static final int[] SMALL = {6, 4};
    private static final Grid GRID = new Grid(31, 17);

    @TempDir
    Path folder;

    private final FitsFormat format = new FitsFormat();

    private static void assertSame(Image actual, Image expected) {
        assertThat(actual.grid()).isEqualTo(expected.grid());
        assertArrayEquals(expected.toDoubleArray(), actual.toDoubleArray());
    }

    @Test
    void aWindowOfAnyTilingHoldsWhatCfitsioReadsThere() throws IOException {
        Path file = RawFits.save(folder, RawFits.tiles());
        Random random = new Random(3);
        int hdus;
        try (FitsFile open = FitsFile.open(file)) {
            hdus = open.images().get(open.images().size() - 1).index();
        }
        assertThat(hdus).isGreaterThan(10);
        for (int hdu = 1; hdu < hdus; hdu += 2) {
            Image whole = format.readImage(ImageLocation.of(file, "" + hdu));
            int left = random.nextInt(whole.width());
            int top = random.nextInt(whole.height());
            Grid size = new Grid(1 + random.nextInt(whole.width() - left), 1 + random.nextInt(whole.height() - top));
            assertSame(
                    format.readWindow(ImageLocation.of(file, "" + hdu), new Window(left, top, size))
                            .pixels(),
                    whole.crop(left, top, size));
        }
    }

    @Property(tries = 30, seed = "5")
    void aWindowHasItsOwnPixelsAndPlanes(
            @ForAll @IntRange(max = 30) int left,
            @ForAll @IntRange(max = 16) int top,
            @ForAll @IntRange(min = 1, max = 31) int width,
            @ForAll Compression compression)
            throws IOException {
        Path file = Files.createTempFile("window", ".fits");
        try {
            format.withCompression(compression).write(file, Header.of(List.of(Card.of("CRPIX2", 9, ""))), planes(0));
            Window window = new Window(left, top, new Grid(Math.min(width, 31 - left), 17 - top));
            Frame expected = window.cut(RawFits.read(file));
            Frame part = format.readWindow(ImageLocation.of(file), window);
            assertSame(part.pixels(), expected.pixels());
            assertSame(part.variance().orElseThrow(), expected.variance().orElseThrow());
            assertThat(part.mask().orElseThrow().toShortArray())
                    .isEqualTo(expected.mask().orElseThrow().toShortArray());
            assertThat(part.header().number("CRPIX2")).hasValue(9 - top);
        } finally {
            Files.delete(file);
        }
    }

    private static List<Plane> planes(int chip) {
        Image image = Image.floats(GRID, (x, y) -> 1000 * chip + Math.sin(x * y + x));
        return List.of(
                new Plane.Values("DIFFERENCE", image),
                new Plane.Values(Plane.VARIANCE, image.with((x, y) -> 1 + chip + x)),
                new Plane.Bits(Plane.MASK, Mask.whereNonZero(image.with((x, y) -> (x + y) % (chip + 2)))),
                new Plane.Values("SCORE", image));
    }

    @Test
    void aCubeIsReadPlaneByPlane() {
        Path file = new RawFits()
                .image(16, new int[] {6, 4, 3}, i -> i, "BZERO   = 100")
                .in(folder);
        ImageLocation cube = ImageLocation.of(file);
        assertThat(format.planes(cube)).isEqualTo(3);
        assertThat(format.outlinePlane(cube).grid()).isEqualTo(new Grid(6, 4));
        assertSame(format.readPlane(cube, 2).pixels(), Image.floats(new Grid(6, 4), (x, y) -> 148 + 6 * y + x));
        assertThatThrownBy(() -> format.readPlane(cube, 3)).isInstanceOf(IndexOutOfBoundsException.class);
        assertThatThrownBy(() -> format.read(cube)).hasMessageContaining("is a cube");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            N1 N2 S1                                | N1 N2 S1
            ccd00 ccd00.MASK ccd01 ccd01.MASK       | ccd00 ccd01
            CCD1.SCI CCD1.ERR CCD2.SCI CCD2.ERR     | CCD1 CCD2
            SCI,1 ERR,1 DQ,1 AREA,1 SCI,2 ERR,2     | SCI1 SCI2
            WEIGHT,1 WEIGHT,2                       | WEIGHT1 WEIGHT2
            COMPRESSED_IMAGE COMPRESSED_IMAGE       | 1 2
            """)
    void onlyScienceImagesAreListed(String extensions, String names) {
        RawFits raw = new RawFits().empty("FILTER  = 'g'");
        for (String extension : extensions.split(" ", -1)) {
            String[] words = (extension + ",1").split(",", -1);
            raw.image(16, SMALL, i -> i, "EXTNAME = '" + words[0] + "'", "EXTVER  = " + words[1]);
        }
        List<ImageEntry> images = format.images(raw.in(folder));
        assertThat(images).extracting(ImageEntry::name).containsExactly(names.split(" ", -1));
        assertThat(images)
                .allSatisfy(image ->
                        assertThat(image.outline().header().text("FILTER")).hasValue("g"));
    }

    @Test
    void aFileThatEndsInAHeaderDoesNotPassForASmallerMosaic() {
        byte[] bytes = new RawFits()
                .empty()
                .image(16, SMALL, i -> i)
                .image(16, SMALL, i -> i)
                .bytes();
        Path file = RawFits.save(folder, Arrays.copyOf(bytes, 3 * 2880 + 200));
        assertThatThrownBy(() -> format.images(file))
                .isInstanceOf(DataException.class)
                .hasMessageContaining("HDU 2");
    }

    private Path mosaic(String name, int... order) throws IOException {
        Path file = folder.resolve(name);
        try (MosaicWriter writer = format.writeMosaic(file, Header.empty())) {
            for (int chip : order) {
                DistortionTable.Axis axis = new DistortionTable.Axis(1, 1, 8);
                Header header = Header.of(List.of(
                        Card.of("CPDIS1", "Lookup", ""),
                        new DistortionTable(Image.floats(new Grid(2, 2), (x, y) -> chip), axis, axis)
                                .toCard("CPDIS1")));
                writer.add(chip, "c" + chip, header, planes(chip));
            }
            writer.finish();
        }
        return file;
    }

    @ParameterizedTest
    @ValueSource(strings = {".fits", ".fits.fz"})
    void chipsKeepTheirOwnPlanesAndTablesInWhateverOrderTheyCome(String suffix) throws IOException {
        Path file = mosaic("a" + suffix, 4, 2, 1);
        assertThat(file).hasSameBinaryContentAs(mosaic("b" + suffix, 1, 2, 4));
        assertThat(folder.toFile().list()).hasSize(2);
        assertThat(format.images(file)).extracting(ImageEntry::name).containsExactly("c1", "c2", "c4");
        for (int chip : new int[] {1, 2, 4}) {
            Frame frame = RawFits.read(file, "DIFFERENCE," + chip);
            assertThat(frame.pixels().get(0, 0)).isEqualTo(1000 * chip);
            assertThat(frame.variance().orElseThrow().get(0, 0)).isEqualTo(1 + chip);
            assertThat(frame.mask().orElseThrow().get(chip + 2, 0)).isZero();
            assertThat(DistortionTable.of(frame.header(), "CPDIS1")
                            .orElseThrow()
                            .at(1, 1))
                    .isEqualTo(chip);
            assertThat(frame.notes()).isEmpty();
            assertSame(RawFits.read(file, "C" + chip).pixels(), frame.pixels());
        }
    }
}
