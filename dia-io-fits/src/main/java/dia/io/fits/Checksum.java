package dia.io.fits;

import java.nio.ByteBuffer;
import nom.tam.fits.utilities.FitsCheckSum;

/** The running sum for DATASUM and CHECKSUM: appendix J of the FITS standard. For one thread. */
final class Checksum {
    /** What CHECKSUM holds while the header is summed. */
    static final String BLANK = "0000000000000000";

    private long sum;

    /** Adds the remaining bytes, a multiple of four, without consuming them. */
    void add(ByteBuffer bytes) {
        add(FitsCheckSum.checksum(bytes.slice()));
    }

    void add(long more) {
        sum = FitsCheckSum.sumOf(sum, more);
    }

    long value() {
        return sum;
    }

    /** The letters and digits that, in place of {@link #BLANK}, bring the sum to all ones. */
    String complement() {
        return FitsCheckSum.encode(sum);
    }
}
