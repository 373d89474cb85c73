package dia.pipeline.photometry;

import dia.core.model.Kernel;
import dia.pipeline.wcs.PixelPosition;
import java.util.function.DoubleBinaryOperator;

/**
 * What a pixel holds as a function of its offset from a source, tabulated at every half pixel, so that an undersampled
 * star can be drawn at any position too. It is zero beyond its table.
 */
record Profile(Raster table) {
    /** Cells of the table in a pixel. */
    static final int STEP = 2;

    /** Tabulates a function of the offset in pixels, out to a radius. */
    static Profile of(int radius, DoubleBinaryOperator function) {
        int middle = STEP * (radius + 1);
        Raster table = new Raster(2 * middle + 1);
        for (int j = -middle, at = 0; j <= middle; j++) {
            for (int i = -middle; i <= middle; i++) {
                table.values[at++] = Raster.flushed(function.applyAsDouble((double) i / STEP, (double) j / STEP));
            }
        }
        return new Profile(table);
    }

    /** In pixels. */
    int radius() {
        return table.side / 2 / STEP - 1;
    }

    double at(double dx, double dy) {
        int middle = table.side / 2;
        return table.interpolate(middle + STEP * dx, middle + STEP * dy);
    }

    /** The sum over the pixels. */
    double flux() {
        return table.sum() / (STEP * STEP);
    }

    /** The diameter of the disc that has the area above half of the peak. */
    double fwhm() {
        float peak = 0;
        for (float value : table.values) {
            peak = Math.max(peak, value);
        }
        double cells = 0;
        for (float value : table.values) {
            // A soft threshold, so that the area does not move in steps of a cell.
            cells += Math.max(0, Math.min(1, 0.5 + 5 * (value / peak - 0.5)));
        }
        return 2 * Math.sqrt(cells / Math.PI) / STEP;
    }

    /** The pixels of a box for a source at a position. */
    double[] draw(Box box, double x, double y) {
        double[] pixels = new double[box.size()];
        int side = table.side;
        double u = (side - 1) / 2.0 + STEP * (box.left() - x);
        double v = (side - 1) / 2.0 + STEP * (box.top() - y);
        int u0 = (int) Math.floor(u) - 1;
        int v0 = (int) Math.floor(v) - 1;
        int first = Math.max(0, Math.floorDiv(STEP - 1 - u0, STEP));
        int last = Math.min(box.side() - 1, Math.floorDiv(side - 4 - u0, STEP));
        double w0 = Raster.cubic(0, u - u0 - 1);
        double w1 = Raster.cubic(1, u - u0 - 1);
        double w2 = Raster.cubic(2, u - u0 - 1);
        double w3 = Raster.cubic(3, u - u0 - 1);
        float[] cells = table.values;
        for (int j = 0; j < box.side(); j++) {
            int row = v0 + STEP * j;
            for (int k = 0; row >= 0 && row + 4 <= side && k < 4; k++) {
                double weight = Raster.cubic(k, v - v0 - 1);
                int at = (row + k) * side + u0 + STEP * first;
                for (int i = j * box.side() + first, end = j * box.side() + last; i <= end; i++, at += STEP) {
                    pixels[i] +=
                            weight * (w0 * cells[at] + w1 * cells[at + 1] + w2 * cells[at + 2] + w3 * cells[at + 3]);
                }
            }
        }
        return pixels;
    }

    /** The pixels around the nearest one, for a source at a position. */
    Kernel around(PixelPosition at, int radius) {
        Box box = Box.around(at.x(), at.y(), radius);
        double[] pixels = draw(box, at.x(), at.y());
        return Kernel.of(radius, (r, s) -> pixels[(s + radius) * box.side() + r + radius]);
    }

    /** How {@link #draw} changes as the source moves by a pixel in a direction, given what it draws now. */
    double[] slope(Box box, double x, double y, double[] drawn, boolean alongX) {
        double step = 0.02;
        double[] moved = draw(box, alongX ? x + step : x, alongX ? y : y + step);
        for (int i = 0; i < moved.length; i++) {
            moved[i] = (moved[i] - drawn[i]) / step;
        }
        return moved;
    }
}
