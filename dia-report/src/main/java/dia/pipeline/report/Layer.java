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
    /** The placement is taken to be straight over so many shown pixels of a row. */
    private static final int RUN = 32;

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
        return sampled(image, 1, left, top, size);
    }

    /** The whole of the shown grid, with the means of square blocks as its pixels. */
    Image overview(Grid shown, int bin) {
        return sampled(bin == 1 ? image : binned(bin), bin, 0, 0, blocks(shown, bin));
    }

    private Image sampled(Image binned, int bin, int left, int top, Grid size) {
        float[] pixels = new float[size.pixels()];
        double middle = (bin - 1) / 2.0;
        for (int y = 0; y < size.height(); y++) {
            double row = top + y * bin + middle;
            PixelPosition from = placement.of(left + middle, row);
            for (int x = 0; x < size.width(); x += RUN) {
                PixelPosition to = placement.of(left + (x + RUN) * bin + middle, row);
                fill(binned, bin, from, to, pixels, y * size.width() + x, Math.min(RUN, size.width() - x));
                from = to;
            }
        }
        return Image.wrap(size, pixels);
    }

    private static void fill(
            Image binned, int bin, PixelPosition from, PixelPosition to, float[] into, int start, int count) {
        for (int i = 0; i < count; i++) {
            double x = (from.x() + (to.x() - from.x()) * i / RUN + 0.5) / bin;
            double y = (from.y() + (to.y() - from.y()) * i / RUN + 0.5) / bin;
            boolean inside = x >= 0 && y >= 0 && x < binned.width() && y < binned.height();
            into[start + i] = inside ? (float) binned.get((int) x, (int) y) : Float.NaN;
        }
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
