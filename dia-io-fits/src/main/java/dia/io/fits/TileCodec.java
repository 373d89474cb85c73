package dia.io.fits;

import java.nio.ByteBuffer;
import java.util.zip.DataFormatException;

/**
 * One of the standard's compression algorithms, with the parameters that an HDU gives it.
 *
 * @param blockSize for Rice, the pixels that share a code
 * @param pixelBytes for Rice, the size of the integers
 * @param smooth for HCOMPRESS, whether to smooth while decoding
 */
record TileCodec(Algorithm algorithm, int blockSize, int pixelBytes, boolean smooth) {
    /** The algorithms, by their names in ZCMPTYPE. */
    enum Algorithm {
        RICE_1,
        GZIP_1,
        GZIP_2,
        HCOMPRESS_1,
        PLIO_1,
        NOCOMPRESS
    }

    static TileCodec of(Hdu hdu, String keyword) throws UnreadableException {
        String name = hdu.text(keyword).replace("RICE_ONE", "RICE_1");
        for (Algorithm algorithm : Algorithm.values()) {
            if (algorithm.name().equals(name)) {
                int pixelBytes = parameter(hdu, "BYTEPIX", 4);
                int blockSize = parameter(hdu, "BLOCKSIZE", 32);
                if (algorithm == Algorithm.RICE_1
                        && (blockSize < 1 || pixelBytes > 4 || Integer.bitCount(pixelBytes) != 1)) {
                    throw new UnreadableException(
                            hdu + " is Rice-coded with BYTEPIX " + pixelBytes + " and BLOCKSIZE " + blockSize
                                    + ", but only 1, 2 or 4 bytes in blocks of 1 or more are read; unpack it first");
                }
                return new TileCodec(algorithm, blockSize, pixelBytes, parameter(hdu, "SMOOTH", 0) != 0);
            }
        }
        throw hdu.badCard(keyword, "RICE_1, GZIP_1, GZIP_2, HCOMPRESS_1, PLIO_1 or NOCOMPRESS");
    }

    private static int parameter(Hdu hdu, String name, int otherwise) throws UnreadableException {
        for (int i = 1; i <= 9; i++) {
            if (hdu.text("ZNAME" + i).equals(name)) {
                String value = hdu.text("ZVAL" + i);
                return value.equals("T") ? 1 : value.equals("F") ? 0 : (int) hdu.whole("ZVAL" + i, 0, 1 << 16);
            }
        }
        return otherwise;
    }

    /** No valid tile of so many pixels is shorter than this. */
    long fewestBytes(long pixels) {
        return switch (algorithm) {
            case RICE_1 -> pixelBytes + pixels / blockSize * 3 / 8;
            case GZIP_1, GZIP_2 -> GzipTiles.fewestBytes(pixels);
            case NOCOMPRESS -> pixels;
            case HCOMPRESS_1, PLIO_1 -> 1;
        };
    }

    /** Decodes a tile of integers of up to 32 bits. */
    int[] integers(byte[] tile, int width, int height) throws DataFormatException {
        int count = width * height;
        return switch (algorithm) {
            case RICE_1 -> RiceDecoder.decode(tile, count, pixelBytes, blockSize);
            case HCOMPRESS_1 -> LibraryCodecs.hcompress(tile, width, height, smooth);
            case PLIO_1 -> LibraryCodecs.plio(tile, count);
            case GZIP_1, GZIP_2, NOCOMPRESS -> {
                byte[] bytes = bytes(tile, count);
                int size = bytes.length / count;
                if (size > 4) {
                    throw new DataFormatException("has 64 bits a pixel, where integers of up to 32 belong");
                }
                yield ArrayReader.integers(ByteBuffer.wrap(bytes), size, count);
            }
        };
    }

    /** Decodes a tile to big-endian values of 1, 2, 4 or 8 bytes each. */
    byte[] bytes(byte[] tile, int count) throws DataFormatException {
        return switch (algorithm) {
            case GZIP_1, GZIP_2 -> GzipTiles.inflate(tile, count, algorithm == Algorithm.GZIP_2);
            case NOCOMPRESS -> GzipTiles.requireWholePixels(tile, count);
            case RICE_1, HCOMPRESS_1, PLIO_1 ->
                throw new DataFormatException(
                        "is coded with " + algorithm + ", which cannot hold this ZBITPIX without ZSCALE");
        };
    }
}
