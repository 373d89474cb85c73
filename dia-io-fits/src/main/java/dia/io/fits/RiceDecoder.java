package dia.io.fits;

import java.util.zip.DataFormatException;

/**
 * Decodes RICE_1: a first value, then blocks of differences, each block with the number of low bits that its
 * differences keep verbatim; their high bits are in unary. It is written here, not taken from the library, since most
 * archives use it: it must start quickly, and refuse a stream that ends early or late.
 */
final class RiceDecoder {
    private final byte[] bytes;
    private int position;

    /** The unread bits, from the top. */
    private long window;

    private int available;

    private RiceDecoder(byte[] bytes) {
        this.bytes = bytes;
    }

    /** The bits of a block's code, for integers of 1, 2 or 4 bytes. */
    static int codeBits(int pixelBytes) {
        return pixelBytes == 1 ? 3 : pixelBytes == 2 ? 4 : 5;
    }

    /** The number of low bits that stands for a block of uncoded differences. */
    static int verbatim(int pixelBytes) {
        return pixelBytes == 1 ? 6 : pixelBytes == 2 ? 14 : 25;
    }

    static int[] decode(byte[] tile, int count, int pixelBytes, int blockSize) throws DataFormatException {
        RiceDecoder in = new RiceDecoder(tile);
        int[] values = new int[count];
        int last = in.bits(8 * pixelBytes);
        for (int from = 0; from < count; from += blockSize) {
            last = in.block(values, from, Math.min(count, from + blockSize), last, pixelBytes);
        }
        if (tile.length - in.position + in.available / 8 > Long.BYTES) {
            throw new DataFormatException("has more Rice codes than pixels");
        }
        return values;
    }

    private int block(int[] values, int from, int to, int previous, int pixelBytes) throws DataFormatException {
        int low = bits(codeBits(pixelBytes)) - 1;
        int verbatim = verbatim(pixelBytes);
        if (low > verbatim) {
            throw new DataFormatException("has an invalid Rice code");
        }
        int last = previous;
        for (int i = from; i < to; i++) {
            int folded = low < 0 ? 0 : low == verbatim ? bits(8 * pixelBytes) : (unary() << low) | bits(low);
            last += (folded >>> 1) ^ -(folded & 1);
            values[i] = pixelBytes == 4 ? last : pixelBytes == 2 ? (short) last : last & 0xFF;
        }
        return last;
    }

    private int bits(int count) throws DataFormatException {
        if (available < count) {
            refill(count);
        }
        int value = (int) (window >>> 1 >>> (63 - count));
        window <<= count;
        available -= count;
        return value;
    }

    private int unary() throws DataFormatException {
        int zeros = 0;
        while (window == 0) {
            zeros += available;
            available = 0;
            refill(1);
        }
        int run = Long.numberOfLeadingZeros(window);
        window = window << run << 1;
        available -= run + 1;
        return zeros + run;
    }

    private void refill(int needed) throws DataFormatException {
        while (available <= 56 && position < bytes.length) {
            window |= (bytes[position++] & 0xFFL) << (56 - available);
            available += 8;
        }
        if (available < needed) {
            throw new DataFormatException("ends before its last pixel");
        }
    }
}
