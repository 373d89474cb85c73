package dia.api;

/**
 * An immutable image in 32- or 64-bit floating point, safe to share between threads. NaN marks a missing pixel. Flat
 * arrays run row by row: pixel (x, y) is element {@code y * width + x}.
 */
public final class Image {
    private static final float[] NO_FLOATS = {};
    private static final double[] NO_DOUBLES = {};

    private final Grid grid;
    private final int width;
    private final float[] floats;
    private final double[] doubles;

    /** Gives a value for each pixel. */
    @FunctionalInterface
    public interface PixelFunction {
        double at(int x, int y);
    }

    private Image(Grid grid, float[] floats, double[] doubles) {
        grid.requireLength(floats.length + doubles.length);
        this.grid = grid;
        this.width = grid.width();
        this.floats = floats;
        this.doubles = doubles;
    }

    /** Uses the array without copying it: the caller must not change it afterwards. */
    public static Image wrap(Grid grid, float[] pixels) {
        return new Image(grid, pixels, NO_DOUBLES);
    }

    /** Uses the array without copying it: the caller must not change it afterwards. */
    public static Image wrap(Grid grid, double[] pixels) {
        return new Image(grid, NO_FLOATS, pixels);
    }

    /** Copies {@code rows[y][x]}. */
    public static Image copyOf(float[][] rows) {
        Grid grid = new Grid(rows.length == 0 ? 0 : rows[0].length, rows.length);
        for (float[] row : rows) {
            requireWidth(grid, row.length);
        }
        return floats(grid, (x, y) -> rows[y][x]);
    }

    /** Copies {@code rows[y][x]}. */
    public static Image copyOf(double[][] rows) {
        Grid grid = new Grid(rows.length == 0 ? 0 : rows[0].length, rows.length);
        for (double[] row : rows) {
            requireWidth(grid, row.length);
        }
        return doubles(grid, (x, y) -> rows[y][x]);
    }

    /** A 32-bit image of the function's values, which are asked for row by row. */
    public static Image floats(Grid grid, PixelFunction function) {
        float[] pixels = new float[grid.pixels()];
        for (int y = 0, i = 0; y < grid.height(); y++) {
            for (int x = 0; x < grid.width(); x++) {
                pixels[i++] = (float) function.at(x, y);
            }
        }
        return wrap(grid, pixels);
    }

    /** A 64-bit image of the function's values, which are asked for row by row. */
    public static Image doubles(Grid grid, PixelFunction function) {
        double[] pixels = new double[grid.pixels()];
        for (int y = 0, i = 0; y < grid.height(); y++) {
            for (int x = 0; x < grid.width(); x++) {
                pixels[i++] = function.at(x, y);
            }
        }
        return wrap(grid, pixels);
    }

    private static void requireWidth(Grid grid, int length) {
        if (length != grid.width()) {
            throw new IllegalArgumentException("rows differ in length: " + grid.width() + " and " + length);
        }
    }

    public Grid grid() {
        return grid;
    }

    public int width() {
        return width;
    }

    public int height() {
        return grid.height();
    }

    /** Whether the pixels are held in 64 bits. Results made from such an image keep that precision. */
    public boolean isDoublePrecision() {
        return floats.length == 0;
    }

    /** @throws IndexOutOfBoundsException outside the image */
    public double get(int x, int y) {
        int index = start(x, y, 1);
        return isDoublePrecision() ? doubles[index] : floats[index];
    }

    /** Copies {@code count} pixels of row y, from column x on, into an array at {@code offset}. */
    public void readRow(int x, int y, int count, float[] into, int offset) {
        int start = start(x, y, count);
        if (isDoublePrecision()) {
            for (int i = 0; i < count; i++) {
                into[offset + i] = (float) doubles[start + i];
            }
        } else {
            System.arraycopy(floats, start, into, offset, count);
        }
    }

    /** Copies {@code count} pixels of row y, from column x on, into an array at {@code offset}. */
    public void readRow(int x, int y, int count, double[] into, int offset) {
        int start = start(x, y, count);
        if (isDoublePrecision()) {
            System.arraycopy(doubles, start, into, offset, count);
        } else {
            for (int i = 0; i < count; i++) {
                into[offset + i] = floats[start + i];
            }
        }
    }

    private int start(int x, int y, int count) {
        if (x < 0 || count < 0 || count > width - x || y < 0 || y >= grid.height()) {
            throw new IndexOutOfBoundsException(count + " pixels from (" + x + ", " + y + ") leave " + grid);
        }
        return y * width + x;
    }

    /** A copy of the pixels, row by row. */
    public float[] toFloatArray() {
        if (!isDoublePrecision()) {
            return floats.clone();
        }
        float[] copy = new float[doubles.length];
        for (int y = 0; y < height(); y++) {
            readRow(0, y, width, copy, y * width);
        }
        return copy;
    }

    /** A copy of the pixels, row by row. */
    public double[] toDoubleArray() {
        double[] copy = new double[grid.pixels()];
        for (int y = 0; y < height(); y++) {
            readRow(0, y, width, copy, y * width);
        }
        return copy;
    }

    /** A new image on this one's grid and in its precision. */
    public Image with(PixelFunction function) {
        return isDoublePrecision() ? doubles(grid, function) : floats(grid, function);
    }

    /** The part of the given size whose pixel (0, 0) is this image's (left, top); NaN where it overhangs. */
    public Image crop(int left, int top, Grid size) {
        PixelFunction shifted = (x, y) -> grid.contains(left + x, top + y) ? get(left + x, top + y) : Double.NaN;
        return isDoublePrecision() ? doubles(size, shifted) : floats(size, shifted);
    }

    @Override
    public String toString() {
        return "Image[" + grid + (isDoublePrecision() ? ", 64-bit]" : ", 32-bit]");
    }
}
