package dia.core.pixels;

import dia.api.Grid;
import dia.api.Image;

/** An image being written, in either precision. Threads may write different rows at once. */
public final class ImageBuffer {
    private final Grid grid;
    private final float[] floats;
    private final double[] doubles;

    public ImageBuffer(Grid grid, boolean doublePrecision) {
        this.grid = grid;
        floats = new float[doublePrecision ? 0 : grid.pixels()];
        doubles = new double[doublePrecision ? grid.pixels() : 0];
    }

    public void setRow(int y, double[] values) {
        int width = grid.width();
        if (floats.length == 0) {
            System.arraycopy(values, 0, doubles, y * width, width);
        } else {
            for (int x = 0; x < width; x++) {
                floats[y * width + x] = (float) values[x];
            }
        }
    }

    /** The finished image; the buffer must not be written to afterwards. */
    public Image toImage() {
        return floats.length == 0 ? Image.wrap(grid, doubles) : Image.wrap(grid, floats);
    }
}
