package dia.io.fits;

import java.util.Arrays;

/** Writes what {@link RiceDecoder} reads, in blocks of 32 pixels. */
final class RiceEncoder {
    static final int BLOCK_SIZE = 32;

    private final byte[] bytes;
    private int length;
    private long window;
    private int pending;

    private RiceEncoder(int capacity) {
        bytes = new byte[capacity];
    }

    /** @param pixelBytes 2 or 4 */
    static byte[] encode(int[] values, int pixelBytes) {
        RiceEncoder out = new RiceEncoder(values.length * (pixelBytes + 1) + 16);
        int bits = 8 * pixelBytes;
        long[] folded = new long[BLOCK_SIZE];
        int last = values[0];
        out.put(last, bits);
        for (int from = 0; from < values.length; from += BLOCK_SIZE) {
            int count = Math.min(BLOCK_SIZE, values.length - from);
            long sum = 0;
            for (int i = 0; i < count; i++) {
                int step = pixelBytes == 2 ? (short) (values[from + i] - last) : values[from + i] - last;
                folded[i] = Integer.toUnsignedLong((step << 1) ^ (step >> 31));
                sum += folded[i];
                last = values[from + i];
            }
            out.block(folded, count, sum, pixelBytes);
        }
        out.put(0, 7);
        return Arrays.copyOf(out.bytes, out.length);
    }

    /** Keeps as many low bits as half the mean difference has, so that the unary parts average under three bits. */
    private void block(long[] folded, int count, long sum, int pixelBytes) {
        int verbatim = RiceDecoder.verbatim(pixelBytes);
        int low = sum == 0 ? -1 : Math.min(verbatim, 64 - Long.numberOfLeadingZeros(sum / count / 2));
        put(low + 1L, RiceDecoder.codeBits(pixelBytes));
        for (int i = 0; i < count && low >= 0; i++) {
            if (low == verbatim) {
                put(folded[i], 8 * pixelBytes);
                continue;
            }
            long zeros = folded[i] >>> low;
            for (; zeros >= 32; zeros -= 32) {
                put(0, 32);
            }
            put(1, (int) zeros + 1);
            put(folded[i], low);
        }
    }

    private void put(long value, int count) {
        window = (window << count) | (value & ((1L << count) - 1));
        for (pending += count; pending >= 8; pending -= 8) {
            bytes[length++] = (byte) (window >>> (pending - 8));
        }
    }
}
