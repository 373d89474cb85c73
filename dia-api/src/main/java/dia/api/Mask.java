package dia.api;

/** The {@link MaskBit}s of each pixel, 0 for an ordinary one. Immutable, and safe to share between threads. */
public final class Mask {
    private final Grid grid;
    private final short[] bits;

    private Mask(Grid grid, short[] bits) {
        grid.requireLength(bits.length);
        this.grid = grid;
        this.bits = bits;
    }

    /** Uses the array, row by row, without copying it: the caller must not change it afterwards. */
    public static Mask wrap(Grid grid, short[] bits) {
        return new Mask(grid, bits);
    }

    /** A mask in which every pixel that is not zero in the image is {@link MaskBit#BAD}. */
    public static Mask whereNonZero(Image image) {
        short[] bits = new short[image.grid().pixels()];
        for (int y = 0, i = 0; y < image.height(); y++) {
            for (int x = 0; x < image.width(); x++) {
                bits[i++] = (short) (image.get(x, y) == 0 ? 0 : MaskBit.BAD.value());
            }
        }
        return new Mask(image.grid(), bits);
    }

    public Grid grid() {
        return grid;
    }

    /** @throws IndexOutOfBoundsException outside the mask */
    public int get(int x, int y) {
        return bits[start(x, y, 1)] & 0xFFFF;
    }

    public boolean has(int x, int y, MaskBit bit) {
        return bit.isIn(get(x, y));
    }

    /** Copies {@code count} pixels of row y, from column x on, into an array at {@code offset}. */
    public void readRow(int x, int y, int count, short[] into, int offset) {
        System.arraycopy(bits, start(x, y, count), into, offset, count);
    }

    private int start(int x, int y, int count) {
        if (x < 0 || count < 0 || count > grid.width() - x || y < 0 || y >= grid.height()) {
            throw new IndexOutOfBoundsException(count + " pixels from (" + x + ", " + y + ") leave " + grid);
        }
        return y * grid.width() + x;
    }

    /** A copy of the bits, row by row. */
    public short[] toShortArray() {
        return bits.clone();
    }

    /** The bits of both masks together. */
    public Mask or(Mask other) {
        if (!grid.equals(other.grid)) {
            throw new IllegalArgumentException("the masks differ in size: " + grid + " and " + other.grid);
        }
        short[] union = bits.clone();
        for (int i = 0; i < union.length; i++) {
            union[i] |= other.bits[i];
        }
        return new Mask(grid, union);
    }
}
