package dia.pipeline.report;

import dia.api.Image;
import dia.pipeline.statistics.Robust;

/**
 * The levels of an image that decide how it is shown, from a lattice of its finite pixels. All are 0 if it has none.
 *
 * @param sigma robust
 * @param bright the 99.8th percentile
 */
record Levels(double median, double sigma, double bright) {
    private static final int SIDE = 96;

    static Levels of(Image image) {
        double[] values = new double[SIDE * SIDE];
        int count = 0;
        for (int y = 0; y < image.height(); y += 1 + image.height() / SIDE) {
            for (int x = 0; x < image.width(); x += 1 + image.width() / SIDE) {
                values[count] = image.get(x, y);
                count += Double.isFinite(values[count]) ? 1 : 0;
            }
        }
        return count == 0
                ? new Levels(0, 0, 0)
                : new Levels(
                        Robust.median(values, count),
                        Robust.sigma(values, count),
                        Robust.quantile(values, count, 0.998));
    }
}
