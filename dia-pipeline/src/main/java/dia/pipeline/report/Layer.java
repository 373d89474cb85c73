package dia.pipeline.report;

import dia.api.Grid;
import dia.api.Image;
import dia.pipeline.wcs.PixelPosition;

/**
 * An image that is shown on a grid which need not be its own. Pixels are never interpolated: each shown pixel is the
 * nearest one, so that the noise looks as it is.
 *
 * @param placement where a position on the shown grid lies in the image
 */
record Layer(Image image, Placement placement) {
    /** Maps positions, counted from 0. */
    @FunctionalInterface
    interface Placement {
        PixelPosition of(double x, double y);
    }

    static Layer of(Image image) {
        return new Layer(image, PixelPosition::new);
    }

    /** The box of the shown grid whose first pixel is (left, top); NaN where the image has nothing. */
    Image cut(int left, int top, Grid size) {
        return Image.floats(size, (x, y) -> nearest(image, placement.of(left + x, top + y), 1));
    }

    /** The whole of the shown grid, with the means of square blocks as its pixels. */
    Image overview(Grid shown, int bin) {
        Image binned = bin == 1 ? image : binned(bin);
        double middle = (bin - 1) / 2.0;
        return Image.floats(
                blocks(shown, bin), (x, y) -> nearest(binned, placement.of(x * bin + middle, y * bin + middle), bin));
    }

    private static double nearest(Image binned, PixelPosition at, int bin) {
        int x = (int) Math.floor((at.x() + 0.5) / bin);
        int y = (int) Math.floor((at.y() + 0.5) / bin);
        return Double.isFinite(at.x() + at.y()) && binned.grid().contains(x, y) ? binned.get(x, y) : Double.NaN;
    }

    static Grid blocks(Grid grid, int bin) {
        return new Grid(1 + (grid.width() - 1) / bin, 1 + (grid.height() - 1) / bin);
    }

    private Image binned(int bin) {
        Grid blocks = blocks(image.grid(), bin);
        float[] means = new float[blocks.pixels()];
        float[] row = new float[image.width()];
        for (int y = 0; y < blocks.height(); y++) {
            int[] counts = new int[blocks.width()];
            for (int line = y * bin; line < Math.min(image.height(), (y + 1) * bin); line++) {
                image.readRow(0, line, row.length, row, 0);
                add(row, bin, means, y * counts.length, counts);
            }
            for (int x = 0; x < counts.length; x++) {
                means[y * counts.length + x] /= counts[x];
            }
        }
        return Image.wrap(blocks, means);
    }

    private static void add(float[] row, int bin, float[] sums, int start, int[] counts) {
        for (int block = 0; block < counts.length; block++) {
            for (int x = block * bin; x < Math.min(row.length, (block + 1) * bin); x++) {
                if (Float.isFinite(row[x])) {
                    sums[start + block] += row[x];
                    counts[block]++;
                }
            }
        }
    }
}
