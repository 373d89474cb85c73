package dia.io.fits;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.InflaterInputStream;

/** GZIP_1 and GZIP_2 tiles. The second shuffles: all first bytes of the values, then all second bytes, and so on. */
final class GzipTiles {
    /** Deflate cannot shrink anything by more than this. */
    private static final int GREATEST_RATIO = 1032;

    private GzipTiles() {}

    static long fewestBytes(long pixels) {
        return 1 + pixels / GREATEST_RATIO;
    }

    /** Inflates no further than the widest pixels could need. */
    static byte[] inflate(byte[] tile, int count, boolean shuffled) throws DataFormatException {
        byte[] bytes;
        InputStream packed = new ByteArrayInputStream(tile);
        try (InputStream in = tile[0] == 0x1f ? new GZIPInputStream(packed, 4096) : new InflaterInputStream(packed)) {
            bytes = requireWholePixels(in.readNBytes((int) Math.min(8L * count + 1, Integer.MAX_VALUE - 8)), count);
        } catch (IOException e) {
            throw new DataFormatException("is not a valid gzip stream");
        }
        return shuffled ? transposed(bytes, bytes.length / count, count) : bytes;
    }

    static byte[] requireWholePixels(byte[] bytes, int count) throws DataFormatException {
        if (bytes.length % count != 0 || Integer.bitCount(bytes.length / count) != 1 || bytes.length / count > 8) {
            throw new DataFormatException("does not unpack to its " + count + " pixels");
        }
        return bytes;
    }

    static byte[] deflate(byte[] bytes, int count, boolean shuffled) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream(bytes.length);
        try (GZIPOutputStream out = new GZIPOutputStream(packed, 4096) {
            {
                def.setLevel(Deflater.BEST_SPEED);
            }
        }) {
            out.write(shuffled ? transposed(bytes, count, bytes.length / count) : bytes);
        }
        return packed.toByteArray();
    }

    private static byte[] transposed(byte[] bytes, int rows, int columns) {
        byte[] result = new byte[bytes.length];
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                result[column * rows + row] = bytes[row * columns + column];
            }
        }
        return result;
    }
}
