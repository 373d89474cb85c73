package dia.io.fits;

import nom.tam.fits.compression.algorithm.quant.RandomSequence;

/** The offsets, from 0 to 1, that dither one tile: appendix I of the FITS standard. For one thread. */
final class Dither {
    /** The integer that stands for an exact zero under SUBTRACTIVE_DITHER_2. */
    static final int ZERO = -2_147_483_646;

    private static final int COUNT = RandomSequence.length();

    private int start;
    private int index;

    /**
     * @param seed the value of ZDITHER0
     * @param tile counted from 0
     */
    Dither(int seed, int tile) {
        start = Math.floorMod((long) seed + tile - 1, COUNT);
        index = (int) (random(start) * 500);
    }

    /** The standard keeps the sequence in 32 bits, and the library in 64. */
    private static float random(int index) {
        return (float) RandomSequence.get(index);
    }

    double next() {
        double offset = random(index++);
        if (index == COUNT) {
            start = (start + 1) % COUNT;
            index = (int) (random(start) * 500);
        }
        return offset;
    }
}
