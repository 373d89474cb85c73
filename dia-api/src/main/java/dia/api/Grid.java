package dia.api;

/**
 * The size of a rectangle of pixels.
 *
 * @param width the number of columns
 * @param height the number of rows
 */
public record Grid(int width, int height) {
    /** The most pixels that one image may hold: a square 32,768 pixels wide. */
    public static final int MAX_PIXELS = 1 << 30;

    /** @throws IllegalArgumentException if a side is not positive, or there are over {@link #MAX_PIXELS} pixels */
    public Grid {
        if (width < 1 || height < 1 || (long) width * height > MAX_PIXELS) {
            throw new IllegalArgumentException(
                    "an image holds 1 to " + MAX_PIXELS + " pixels, not " + width + " x " + height);
        }
    }

    /** The number of pixels. */
    public int pixels() {
        return width * height;
    }

    public boolean contains(int x, int y) {
        return x >= 0 && y >= 0 && x < width && y < height;
    }

    /** The normalised coordinate η of a column, from −½ to ½, in which the model's polynomials are written. */
    public double eta(double x) {
        return (x - (width - 1) / 2.0) / width;
    }

    /** The normalised coordinate ξ of a row, from −½ to ½. */
    public double xi(double y) {
        return (y - (height - 1) / 2.0) / height;
    }

    void requireLength(int length) {
        if (length != pixels()) {
            throw new IllegalArgumentException(this + " pixels need " + pixels() + " values, not " + length);
        }
    }

    @Override
    public String toString() {
        return width + " x " + height;
    }
}
