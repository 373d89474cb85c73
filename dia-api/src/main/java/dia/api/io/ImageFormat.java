package dia.api.io;

import dia.api.ConfigurationException;
import dia.api.Image;
import dia.api.ImageLocation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/**
 * Reads and writes image files.
 *
 * <p>Reading gives physical values, with NaN for missing pixels, and never changes the file. A file that cannot be read
 * rightly gives a {@link dia.api.DataException} that names it and the cause. A format is immutable, and may be called
 * from several threads at once.
 */
public interface ImageFormat {
    /** Reads an image, with the variance and mask that the file holds for it. */
    Frame read(ImageLocation location);

    /** Reads the pixels alone. */
    default Image readImage(ImageLocation location) {
        return read(location).pixels();
    }

    /** Reads the size and header. Override it if that can be done without reading the pixels. */
    default FrameOutline outline(ImageLocation location) {
        Frame frame = read(location);
        return new FrameOutline(frame.pixels().grid(), frame.pixels().isDoublePrecision(), frame.header());
    }

    /**
     * Reads part of an image, as {@link Window#cut} gives it. Override it if that can be done without reading the rest.
     *
     * @throws IllegalArgumentException if the window leaves the image
     */
    default Frame readWindow(ImageLocation location, Window window) {
        return window.cut(read(location));
    }

    /**
     * Lists a file's images in their order, as a mosaic has one for each chip. Variances and masks are listed only if the file
     * holds nothing else. Override it if a file can hold several.
     */
    default List<ImageEntry> images(Path file) {
        ImageLocation only = ImageLocation.of(file);
        return List.of(new ImageEntry(only, "1", outline(only)));
    }

    /** The number of layers along a third axis, as a colour image has three; 1 for an ordinary image. No pixel is read. */
    default int planes(ImageLocation location) {
        return 1;
    }

    /**
     * Reads one of the {@link #planes}, counted from 0, with its variance and mask.
     *
     * @throws IndexOutOfBoundsException if there is no such plane
     */
    default Frame readPlane(ImageLocation location, int index) {
        Objects.checkIndex(index, 1);
        return read(location);
    }

    /** The size and header of each of the {@link #planes}. */
    default FrameOutline outlinePlane(ImageLocation location) {
        return outline(location);
    }

    /**
     * Begins a file of several chips, replacing it.
     *
     * @param header what holds for all of them
     * @throws ConfigurationException if the format cannot hold several images in a file, as by default
     */
    default MosaicWriter writeMosaic(Path file, Header header) throws IOException {
        throw new ConfigurationException(
                "a " + suffix() + " file holds one image, and a mosaic has several; end the output's name with .fits");
    }

    /**
     * Writes planes to one file, replacing it. The first is the main image and carries the header. Reading the file
     * gives back that image, with the planes named {@link Plane#VARIANCE} and {@link Plane#MASK}; any plane can be read
     * by its name.
     *
     * <p>The framework passes a temporary path, and moves the file into place when this returns.
     */
    void write(Path file, Header header, List<Plane> planes) throws IOException;

    /**
     * The format in which to write what will have this name, since {@link #write} sees only a temporary one. Override it
     * if an ending asks for a variant, as {@code .fz} does for compressed FITS.
     */
    default ImageFormat forFile(Path output) {
        return this;
    }

    /** The usual ending of a file's name, with its dot. */
    String suffix();
}
