package dia.io.fits;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.DataFormatException;
import nom.tam.fits.compression.algorithm.hcompress.HDecompress;
import nom.tam.fits.compression.algorithm.plio.PLIOCompress;

/**
 * The codecs of nom-tam-fits. They trust their input, so the sizes in a tile are checked first, and whatever they throw
 * means a damaged tile.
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
        try {
            return new WidePlio(count).decode(tile);
        } catch (RuntimeException e) {
            throw new DataFormatException("is not a valid PLIO stream");
        }
    }

    /** PLIO holds 24 bits. The library decodes them all, but its own receivers keep 16. */
    private static final class WidePlio extends PLIOCompress {
        private final int[] values;

        WidePlio(int count) {
            values = new int[count];
        }

        /** Where a list leaves out its last zeros, the library reads one word beyond it; a word of 0 does nothing. */
        int[] decode(byte[] tile) {
            decompress(ByteBuffer.wrap(Arrays.copyOf(tile, tile.length + 2)).asShortBuffer(), values.length);
            return values;
        }

        @Override
        protected void put(int index, int pixel) {
            values[index] = pixel;
        }

        @Override
        protected int nextPixel() {
            throw new UnsupportedOperationException("only decodes");
        }
    }
}
