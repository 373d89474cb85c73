package dia.testkit.sky;

import dia.api.Grid;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * A two-dimensional Gaussian, with its share of the flux and its covariance. Every profile is a sum of these, which makes
 * convolution a sum of covariances.
 */
record Blob(double share, double xx, double xy, double yy) {
    static final Blob POINT = new Blob(1, 0, 0, 0);

    /** A blob is drawn out to where a pixel holds this share of the whole source's flux. */
    private static final double FAINTEST = 1e-8;

    /**
     * Round blobs whose variances are a function of a gamma-distributed number, by the trapezoid rule in its logarithm.
     * Moffat's profile and an exponential disc are both such mixtures.
     */
    static List<Blob> gammaMixture(double shape, DoubleUnaryOperator variance) {
        double step = Math.min(0.7, 1 / Math.sqrt(shape + 1));
        List<Blob> blobs = new ArrayList<>();
        double total = 0;
        for (int k = -40; k <= 10; k++) {
            double ratio = Math.exp(k * step);
            double weight = Math.exp(shape * (k * step - ratio + 1));
            if (weight > 1e-4) {
                double spread = variance.applyAsDouble(shape * ratio);
                blobs.add(new Blob(weight, spread, 0, spread));
                total += weight;
            }
        }
        double sum = total;
        blobs.replaceAll(blob -> new Blob(blob.share / sum, blob.xx, 0, blob.yy));
        return List.copyOf(blobs);
    }

    /** This round blob, widened by one factor along a direction in degrees, and by another across it. */
    Blob stretched(double along, double across, double angle) {
        double cos = Math.cos(Math.toRadians(angle));
        double sin = Math.sin(Math.toRadians(angle));
        double major = xx * along * along;
        double minor = xx * across * across;
        return new Blob(
                share,
                major * cos * cos + minor * sin * sin,
                (major - minor) * cos * sin,
                major * sin * sin + minor * cos * cos);
    }

    Blob convolved(Blob other) {
        return new Blob(share * other.share, xx + other.xx, xy + other.xy, yy + other.yy);
    }

    /** Adds the blob to an image. A pixel's area is a blur of the same variance, on sub-pixels if the blob is narrow. */
    void draw(double[] image, Grid grid, double x, double y, double flux) {
        double narrowest = (xx + yy) / 2 - Math.hypot((xx - yy) / 2, xy);
        int parts = (int) Math.min(8, Math.ceil(1.2 / Math.sqrt(Math.max(narrowest, 0))));
        double area = 1.0 / (parts * parts);
        Blob part = convolved(new Blob(1, area / 12, 0, area / 12));
        for (int j = 0; j < parts; j++) {
            for (int i = 0; i < parts; i++) {
                part.sample(image, grid, x + (i + 0.5) / parts - 0.5, y + (j + 0.5) / parts - 0.5, flux * area);
            }
        }
    }

    /** Along a row, each value of a Gaussian is the one before it times a ratio that itself falls geometrically. */
    private void sample(double[] image, Grid grid, double x, double y, double flux) {
        double rowVariance = xx - xy * xy / yy;
        double peak = share / (2 * Math.PI * Math.sqrt(rowVariance * yy));
        double depth = 2 * Math.log(peak / FAINTEST);
        if (depth <= 0) {
            return;
        }
        double fall = Math.exp(-1 / rowVariance);
        int lastRow = (int) Math.min(grid.height() - 1, Math.floor(y + Math.sqrt(depth * yy)));
        for (int row = (int) Math.max(0, Math.ceil(y - Math.sqrt(depth * yy))); row <= lastRow; row++) {
            double down = (row - y) * (row - y) / yy;
            double middle = x + (row - y) * xy / yy;
            double half = Math.sqrt(Math.max(0, depth - down) * rowVariance);
            int first = (int) Math.max(0, Math.ceil(middle - half));
            int last = (int) Math.min(grid.width() - 1, Math.floor(middle + half));
            double offset = first - middle;
            double value = flux * peak * Math.exp(-(down + offset * offset / rowVariance) / 2);
            double ratio = Math.exp(-(offset + 0.5) / rowVariance);
            for (int column = first; column <= last; column++) {
                image[row * grid.width() + column] += value;
                value *= ratio;
                ratio *= fall;
            }
        }
    }
}
