package dia.api.io;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;

/**
 * Writes the chips of a mosaic to one file as they come, so that none need be held. Several threads may add chips at once, in any
 * order; the file is the same whatever the order.
 */
public interface MosaicWriter extends Closeable {
    /**
     * Adds a chip's planes, as {@link ImageFormat#write} takes them. {@link ImageFormat#images} then lists it under its name.
     *
     * @param number the chip's place in the mosaic, from 1. Each is given once at most, and some may be left out
     */
    void add(int number, String name, Header header, List<Plane> planes) throws IOException;

    /** Completes the file. A writer that is closed without this leaves an incomplete one. */
    void finish() throws IOException;
}
