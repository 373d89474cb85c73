package dia.core.pixels;

/** The strokes to work on, row by row. */
@FunctionalInterface
public interface Rows {
    /** The first column of each stroke in a row, in rising order. The caller does not change the array. */
    int[] strokes(int y);
}
