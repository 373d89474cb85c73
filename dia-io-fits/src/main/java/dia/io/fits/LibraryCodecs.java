package dia.io.fits;

import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.zip.DataFormatException;
import nom.tam.fits.compression.algorithm.hcompress.HDecompress;
import nom.tam.fits.compression.algorithm.plio.PLIOCompress;

/**
 * The one door to nom-tam-fits, whose classes load only when a file needs these codecs. They trust their input, so the
 * sizes in a tile are checked first, and whatever they throw means a damaged tile.
 */
final class LibraryCodecs {
    /** A magic number, the height, the width, the scale, the sum of the pixels, and three counts of bit planes. */
    private static final int HCOMPRESS_PREAMBLE = 2 + 4 + 4 + 4 + 8 + 3;

    private LibraryCodecs() {}

    static int[] hcompress(byte[] tile, int width, int height, boolean smooth) throws DataFormatException {
        ByteBuffer bytes = ByteBuffer.wrap(tile);
        if (tile.length < HCOMPRESS_PREAMBLE || bytes.getInt(2) != height || bytes.getInt(6) != width) {
            throw new DataFormatException("is not an HCOMPRESS stream of " + width + " x " + height + " pixels");
        }
        long[] wide = new long[width * height];
        try {
            new HDecompress().decompress(bytes, smooth, wide);
        } catch (RuntimeException e) {
            throw new DataFormatException("is not a valid HCOMPRESS stream");
        }
        int[] values = new int[wide.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = (int) wide[i];
        }
        return values;
    }

    static int[] plio(byte[] tile, int count) throws DataFormatException {
        int[] values = new int[count];
        try {
            new PLIOCompress.IntPLIOCompressor().decompress(ByteBuffer.wrap(tile), IntBuffer.wrap(values));
        } catch (RuntimeException e) {
            throw new DataFormatException("is not a valid PLIO stream");
        }
        return values;
    }
}
