package dia.io.fits;

import dia.api.Image;
import java.util.Arrays;

/**
 * A rough sky level and noise, from a lattice of some thousands of pixels: enough to tell whether a plane means what
 * its name says. Both are NaN if the image has too few values.
 */
record SkySample(double level, double noise) {
    private static final int SIDE = 64;

    static SkySample of(Image image) {
        double[] values = new double[SIDE * SIDE];
        double[] steps = new double[SIDE * SIDE];
        int count = 0;
        for (int y = 0; y < image.height(); y += image.height() / SIDE + 1) {
            for (int x = 0; x + 2 < image.width(); x += image.width() / SIDE + 1) {
                double value = image.get(x, y);
                double step = Math.abs(value - image.get(x + 2, y));
                if (value != 0 && Double.isFinite(step)) {
                    values[count] = value;
                    steps[count++] = step;
                }
            }
        }
        if (count < 100) {
            return new SkySample(Double.NaN, Double.NaN);
        }
        Arrays.sort(values, 0, count);
        Arrays.sort(steps, 0, count);
        return new SkySample(values[count / 2], steps[count / 2] * 1.4826 / Math.sqrt(2));
    }
}
