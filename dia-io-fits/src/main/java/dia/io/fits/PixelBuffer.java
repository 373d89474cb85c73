package dia.io.fits;

import dia.api.Grid;
import dia.api.Image;

/** An image being filled, in the precision that its HDU needs. For one thread. */
final class PixelBuffer {
    private final Grid grid;
    private final float[] floats;
    private final double[] doubles;

    PixelBuffer(Hdu hdu, Grid grid) throws UnreadableException {
        HeapLimit.require(hdu, grid);
        boolean wide = Scaling.of(hdu).needsDoubles();
        this.grid = grid;
        this.floats = new float[wide ? 0 : grid.pixels()];
        this.doubles = new double[wide ? grid.pixels() : 0];
    }

    /** The pixels, or an empty array if they are held in 64 bits. */
    float[] floats() {
        return floats;
    }

    /** The pixels, or an empty array if they are held in 32 bits. */
    double[] doubles() {
        return doubles;
    }

    void put(double[] values, int from, int to, int count) {
        if (floats.length == 0) {
            System.arraycopy(values, from, doubles, to, count);
            return;
        }
        for (int i = 0; i < count; i++) {
            floats[to + i] = (float) values[from + i];
        }
    }

    Image image() {
        return floats.length == 0 ? Image.wrap(grid, doubles) : Image.wrap(grid, floats);
    }
}
