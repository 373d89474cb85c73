package dia.api.io;

import dia.api.Image;
import dia.api.ImageLocation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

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
