package dia.io.fits;

import java.nio.ByteBuffer;
import java.nio.IntBuffer;

/** The 32-bit ones' complement sum of DATASUM and CHECKSUM: appendix J of the FITS standard. For one thread. */
final class Checksum {
    /** What CHECKSUM holds while the header is summed. */
    static final String BLANK = "0000000000000000";

    private final int[] words = new int[1024];
    private long sum;

    /** Adds the remaining bytes, a multiple of four, without consuming them. */
    void add(ByteBuffer bytes) {
        IntBuffer view = bytes.asIntBuffer();
        while (view.hasRemaining()) {
            int count = Math.min(words.length, view.remaining());
            view.get(words, 0, count);
            add(total(words, count));
        }
    }

    private static long total(int[] words, int count) {
        long total = 0;
        for (int i = 0; i < count; i++) {
            total += words[i] & 0xFFFF_FFFFL;
        }
        return total;
    }

    void add(long more) {
        sum += more;
        while (sum >>> 32 != 0) {
            sum = (sum & 0xFFFF_FFFFL) + (sum >>> 32);
        }
    }

    long value() {
        return sum;
    }

    /** The letters and digits that, in place of {@link #BLANK}, bring the sum to all ones. */
    String complement() {
        char[] text = new char[16];
        for (int place = 0; place < 4; place++) {
            int value = (int) (~sum >>> (24 - 8 * place)) & 0xFF;
            int quarter = '0' + value / 4;
            int[] parts = {quarter + value % 4, quarter, quarter, quarter};
            for (int pair = 0; pair < 4; pair += 2) {
                while (!Character.isLetterOrDigit(parts[pair]) || !Character.isLetterOrDigit(parts[pair + 1])) {
                    parts[pair]++;
                    parts[pair + 1]--;
                }
            }
            // The value starts in column 12, one byte before a word's boundary.
            for (int word = 0; word < 4; word++) {
                text[(4 * word + place + 1) % 16] = (char) parts[word];
            }
        }
        return new String(text);
    }
}
