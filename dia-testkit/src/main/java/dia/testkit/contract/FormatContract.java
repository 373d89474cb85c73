package dia.testkit.contract;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dia.api.DataException;
import dia.api.Grid;
import dia.api.Image;
import dia.api.ImageLocation;
import dia.api.Mask;
import dia.api.MaskBit;
import dia.api.io.Card;
import dia.api.io.FormatProvider;
import dia.api.io.Frame;
import dia.api.io.FrameOutline;
import dia.api.io.Header;
import dia.api.io.ImageEntry;
import dia.api.io.ImageFormat;
import dia.api.io.Plane;
import dia.api.io.Window;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The contract of an {@link ImageFormat} and its provider. */
public abstract class FormatContract extends ProviderContract<ImageFormat> {
    private static final Grid GRID = new Grid(83, 61);

    protected FormatContract() {
        super(FormatProvider.class);
    }

    /** Values that no format can compress away, with one missing. */
    private static Image.PixelFunction values(long seed) {
        Random random = new Random(seed);
        return (x, y) -> x == 5 && y == 2 ? Double.NaN : 1e4 * random.nextDouble() + x;
    }

    /** Writes as the framework does: to a temporary name, from which the file is then moved. */
    private static Path write(ImageFormat format, Path folder, Header header, Plane... planes) throws IOException {
        Path temporary = Files.createTempFile(folder, "frame", ".part");
        format.write(temporary, header, List.of(planes));
        return Files.move(temporary, Path.of(temporary + format.suffix()));
    }

    private static Path write(ImageFormat format, Path folder, Image image) throws IOException {
        return write(format, folder, Header.empty(), new Plane.Values("DIFFERENCE", image));
    }

    private static void assertSameImage(Image expected, Image actual, String what) {
        assertEquals(expected.grid(), actual.grid(), what + " must keep its size");
        assertArrayEquals(expected.toDoubleArray(), actual.toDoubleArray(), what + " must keep its values");
    }

    @Test
    final void keepsEveryPixelAndItsPrecision(@TempDir Path folder) throws IOException {
        for (ImageFormat format : parts()) {
            assertTrue(format.suffix().startsWith("."), "a suffix begins with its dot");
            for (Image image : List.of(Image.floats(GRID, values(1)), Image.doubles(GRID, values(2)))) {
                ImageLocation location = ImageLocation.of(write(format, folder, image));
                Image read = format.read(location).pixels();
                assertSameImage(image, read, "an image");
                assertSameImage(image, format.readImage(location), "an image that is read alone");
                FrameOutline outline = format.outline(location);
                assertEquals(GRID, outline.grid(), "the outline must give the image's size");
                assertEquals(read.isDoublePrecision(), outline.isDoublePrecision(), "the outline's precision is wrong");
            }
        }
    }

    @Test
    final void keepsTheVarianceTheMaskAndOtherPlanes(@TempDir Path folder) throws IOException {
        Image variance = Image.floats(GRID, values(2));
        Image model = Image.floats(GRID, values(3));
        short[] bits = new short[GRID.pixels()];
        for (MaskBit bit : MaskBit.values()) {
            bits[bit.value() % bits.length] = (short) bit.value();
        }
        for (ImageFormat format : parts()) {
            Path file = write(
                    format,
                    folder,
                    Header.empty(),
                    new Plane.Values("DIFFERENCE", Image.floats(GRID, values(1))),
                    new Plane.Values(Plane.VARIANCE, variance),
                    new Plane.Bits(Plane.MASK, Mask.wrap(GRID, bits)),
                    new Plane.Values("MODEL", model));
            Frame frame = format.read(ImageLocation.of(file));
            assertTrue(frame.variance().isPresent() && frame.mask().isPresent(), "the variance or the mask is lost");
            assertSameImage(variance, frame.variance().get(), "the variance");
            assertArrayEquals(bits, frame.mask().get().toShortArray(), "the mask must keep its bits");
            assertSameImage(model, format.readImage(ImageLocation.of(file, "MODEL")), "a plane that is read by name");
            assertRefused(format, ImageLocation.of(file, "ABSENT"), "a plane that is not there");
        }
    }

    @Test
    final void readsAWindowAsItIsCutFromTheWhole(@TempDir Path folder) throws IOException {
        Header header = Header.of(List.of(Card.of("CRPIX1", 40.5, ""), Card.of("CRPIX2", 30, "")));
        Image image = Image.floats(GRID, values(1));
        Image variance = Image.floats(GRID, values(2));
        Window window = new Window(3, 1, new Grid(20, 50));
        for (ImageFormat format : parts()) {
            Path file = write(
                    format,
                    folder,
                    header,
                    new Plane.Values("DIFFERENCE", image),
                    new Plane.Values(Plane.VARIANCE, variance),
                    new Plane.Bits(Plane.MASK, Mask.wrap(GRID, new short[GRID.pixels()])));
            List<ImageEntry> images = format.images(file);
            assertEquals(1, images.size(), "an image with its planes is one image");
            Frame part = format.readWindow(images.get(0).location(), window);
            assertSameImage(image.crop(3, 1, window.size()), part.pixels(), "a window");
            assertSameImage(variance.crop(3, 1, window.size()), part.variance().orElseThrow(), "a window's variance");
            assertEquals(
                    OptionalDouble.of(37.5),
                    part.header().number("CRPIX1"),
                    "a window's header must describe the window");
        }
    }

    @Test
    final void keepsTheHeader(@TempDir Path folder) throws IOException {
        Header header =
                Header.of(List.of(Card.of("OBJECT", "Baade's window", ""), Card.of("MJD-OBS", 60123.456789012, "")));
        for (ImageFormat format : parts()) {
            ImageLocation location = ImageLocation.of(
                    write(format, folder, header, new Plane.Values("DIFFERENCE", Image.floats(GRID, values(1)))));
            for (Header read : List.of(
                    format.read(location).header(), format.outline(location).header())) {
                assertEquals(Optional.of("Baade's window"), read.text("OBJECT"), "text must be kept");
                assertEquals(OptionalDouble.of(60123.456789012), read.number("MJD-OBS"), "every digit must be kept");
            }
        }
    }

    @Test
    final void replacesAFileThatExists(@TempDir Path folder) throws IOException {
        Image small = Image.floats(new Grid(9, 4), values(2));
        for (ImageFormat format : parts()) {
            Path file = write(format, folder, Image.floats(GRID, values(1)));
            long before = Files.size(file);
            format.write(file, Header.empty(), List.of(new Plane.Values("DIFFERENCE", small)));
            assertSameImage(small, format.readImage(ImageLocation.of(file)), "the newer image");
            assertTrue(Files.size(file) < before, "the rest of the older file must go");
        }
    }

    @Test
    final void refusesAFileThatItCannotRead(@TempDir Path folder) throws IOException {
        for (ImageFormat format : parts()) {
            Path file = write(format, folder, Image.floats(GRID, values(1)));
            byte[] bytes = Files.readAllBytes(file);
            Files.write(file, Arrays.copyOf(bytes, bytes.length / 2));
            assertRefused(format, ImageLocation.of(file), "half a file");
            new Random(1).nextBytes(bytes);
            assertRefused(format, ImageLocation.of(Files.write(file, bytes)), "random bytes");
            assertRefused(format, ImageLocation.of(Files.write(file, new byte[0])), "an empty file");
            Files.delete(file);
            assertRefused(format, ImageLocation.of(file), "a missing file");
            assertTrue(Files.notExists(file), "reading must not create a file");
        }
    }

    private static void assertRefused(ImageFormat format, ImageLocation location, String what) {
        DataException error = assertThrows(DataException.class, () -> format.read(location), what + " must be refused");
        assertTrue(
                String.valueOf(error.getMessage())
                        .contains(String.valueOf(location.file().getFileName())),
                "the message for " + what + " must name the file: " + error.getMessage());
    }

    @Test
    final void readsOnManyThreadsAndChangesNothing(@TempDir Path folder) throws IOException {
        for (ImageFormat format : parts()) {
            List<Path> files = new ArrayList<>();
            for (int seed = 0; seed < 2; seed++) {
                files.add(write(format, folder, Image.floats(GRID, values(seed))));
            }
            byte[] before = Files.readAllBytes(files.get(0));
            assertSameOnThreads(
                    thread -> Arrays.toString(format.read(ImageLocation.of(files.get(thread % 2)))
                            .pixels()
                            .toFloatArray()),
                    "a file must always give the same pixels");
            assertArrayEquals(before, Files.readAllBytes(files.get(0)), "reading must not change the file");
        }
    }
}
