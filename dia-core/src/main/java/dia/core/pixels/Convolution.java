package dia.core.pixels;

/**
 * One thread's means to compute something from an image, row by row.
 *
 * @param window must be loaded before its rows are asked for
 */
public record Convolution(Window<?> window, Row row) {
    /** Fills in the packed strokes that start at these columns of a row. */
    @FunctionalInterface
    public interface Row {
        void compute(int[] columns, int y, double[] out);
    }
}
