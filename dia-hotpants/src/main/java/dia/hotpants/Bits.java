package dia.hotpants;

/** The bits of HOTPANTS's masks. */
final class Bits {
    static final int FILL_VALUE = 0x01;
    static final int SATURATED = 0x02;
    static final int LOW = 0x04;
    static final int NAN = 0x08;

    /** Too much of the kernel fell on bad pixels. */
    static final int SPOILT = 0x10;

    static final int MASKED = 0x20;

    /** The kernel touched a flagged pixel, but the result is usable. */
    static final int TOUCHED = 0x40;

    static final int BAD_INPUT = 0x80;
    static final int BAD_OUTPUT = 0x8000;

    private Bits() {}

    /** Whether an output pixel is flagged but usable, which HOTPANTS calls OK. */
    static boolean isSuspect(int bits) {
        return (bits & 0xFF) != 0 && (bits & (BAD_OUTPUT | NAN)) == 0;
    }
}
