package dia.io.fits;

/** The offsets, from 0 to 1, that dither one tile: appendix I of the FITS standard. For one thread. */
final class Dither {
    /** The integer that stands for an exact zero under SUBTRACTIVE_DITHER_2. */
    static final int ZERO = -2_147_483_646;

    private static final int COUNT = 10_000;
    private static final float[] SEQUENCE = sequence();

    private int start;
    private int index;

    /**
     * @param seed the value of ZDITHER0
     * @param tile counted from 0
     */
    Dither(int seed, int tile) {
        start = Math.floorMod((long) seed + tile - 1, COUNT);
        index = (int) (SEQUENCE[start] * 500);
    }

    /** Park and Miller's minimal generator, from 1. */
    private static float[] sequence() {
        float[] sequence = new float[COUNT];
        long state = 1;
        for (int i = 0; i < COUNT; i++) {
            state = state * 16_807 % Integer.MAX_VALUE;
            sequence[i] = (float) (state / (double) Integer.MAX_VALUE);
        }
        return sequence;
    }

    double next() {
        double offset = SEQUENCE[index++];
        if (index == COUNT) {
            start = (start + 1) % COUNT;
            index = (int) (SEQUENCE[start] * 500);
        }
        return offset;
    }
}
