package dia.pipeline.inspect;

import dia.pipeline.statistics.Selection;

/**
 * Measures a source through an elliptical Gaussian weight. A Gaussian seen through one is another Gaussian, so the
 * source's own centre, shape and flux follow from the weighted moments in closed form. One for each thread.
 */
final class GaussianWindow {
    /** The weight is cut off at this many standard deviations. */
    private static final double REACH = 3.2;
    /** A narrower weight would see too few pixels. */
    private static final double LEAST_VARIANCE = 0.7;

    private static final int RING = 16;

    private final MaskedImage image;
    private final double[] ring = new double[RING];
    private final double[] cosines = new double[RING];
    private final double[] sines = new double[RING];

    private SecondMoments weight = SecondMoments.round(1);
    private double a;
    private double b;
    private double c;
    private double shrink;

    private double sum;
    private double sumX;
    private double sumY;
    private double sumXx;
    private double sumXy;
    private double sumYy;
    private double sumFourth;
    private double weights;
    private double lost;

    GaussianWindow(MaskedImage image) {
        this.image = image;
        for (int k = 0; k < RING; k++) {
            cosines[k] = Math.cos(2 * Math.PI * k / RING);
            sines[k] = Math.sin(2 * Math.PI * k / RING);
        }
    }

    /** Matches the weight to a source of this shape. */
    void match(SecondMoments shape) {
        double widening = Math.max(0, LEAST_VARIANCE - shape.minor());
        weight = new SecondMoments(shape.xx() + widening, shape.xy(), shape.yy() + widening);
        double determinant = weight.determinant();
        a = weight.yy() / determinant;
        b = -weight.xy() / determinant;
        c = weight.xx() / determinant;
        shrink = Math.exp(-a);
    }

    /** The median on a ring clear of the source, or NaN if most of the ring is missing. */
    double background(double x, double y) {
        double across = Math.sqrt(weight.xx());
        double shear = weight.xy() / across;
        double along = Math.sqrt(weight.yy() - shear * shear);
        int count = 0;
        for (int k = 0; k < RING; k++) {
            ring[count] = image.at((int) Math.rint(x + 4.5 * across * cosines[k]), (int)
                    Math.rint(y + 4.5 * (shear * cosines[k] + along * sines[k])));
            count += Double.isNaN(ring[count]) ? 0 : 1;
        }
        return count < RING / 3 ? Double.NaN : Selection.median(ring, count);
    }

    /** Takes the moments about a position, and says whether there is light there. */
    boolean look(double x, double y, double background) {
        sum = 0;
        sumX = 0;
        sumY = 0;
        sumXx = 0;
        sumXy = 0;
        sumYy = 0;
        sumFourth = 0;
        weights = 0;
        lost = 0;
        double height = REACH * Math.sqrt(weight.yy());
        for (int row = (int) Math.ceil(y - height); row <= y + height; row++) {
            addRow(x, row, row - y, background);
        }
        return sum > 0;
    }

    /** Along a row each weight is the last times a ratio that itself shrinks by a constant factor. */
    private void addRow(double x, int row, double dy, double background) {
        double middle = x - b * dy / a;
        double chord = Math.sqrt(Math.max(0, REACH * REACH - dy * dy / weight.yy()) / a);
        int first = (int) Math.ceil(middle - chord);
        int last = (int) Math.floor(middle + chord);
        double dx = first - x;
        double distance = a * dx * dx + 2 * b * dx * dy + c * dy * dy;
        double rise = a * (2 * dx + 1) + 2 * b * dy;
        double w = Math.exp(-distance / 2);
        double ratio = Math.exp(-rise / 2);
        double light = 0;
        double lightX = 0;
        double lightXx = 0;
        double fourth = 0;
        double squares = 0;
        boolean inside = first >= 0 && last < image.width && row >= 0 && row < image.height;
        float[] pixels = image.pixels;
        int start = row * image.width;
        for (int column = first; column <= last; column++) {
            double value = w * ((inside ? pixels[start + column] : image.at(column, row)) - background);
            if (Double.isNaN(value)) {
                lost += w;
            } else {
                light += value;
                lightX += value * dx;
                lightXx += value * dx * dx;
                fourth += value * distance * distance;
                squares += w * w;
            }
            w *= ratio;
            ratio *= shrink;
            distance += rise;
            rise += 2 * a;
            dx++;
        }
        sumXx += lightXx;
        sumFourth += fourth;
        weights += squares;
        sum += light;
        sumX += lightX;
        sumY += light * dy;
        sumXy += lightX * dy;
        sumYy += light * dy * dy;
    }

    /** How far along x the centre of a source of this shape lies from where the window looked. */
    double offsetX(SecondMoments shape) {
        return (sumX + shape.xx() * (a * sumX + b * sumY) + shape.xy() * (b * sumX + c * sumY)) / sum;
    }

    double offsetY(SecondMoments shape) {
        return (sumY + shape.xy() * (a * sumX + b * sumY) + shape.yy() * (b * sumX + c * sumY)) / sum;
    }

    /** The source's own moments. They are bounded, for noise or a neighbour can make the weighted ones impossible. */
    SecondMoments shape() {
        double meanX = sumX / sum;
        double meanY = sumY / sum;
        SecondMoments seen = new SecondMoments(
                sumXx / sum - meanX * meanX, sumXy / sum - meanX * meanY, sumYy / sum - meanY * meanY);
        if (!(seen.minor() > 0.02 * weight.minor())) {
            return weight.times(0.25);
        }
        if (!(weight.times(0.8).minus(seen).minor() > 0)) {
            return seen.times(Math.min(3, 4 * weight.major() / seen.major()));
        }
        double determinant = seen.determinant();
        double p = seen.yy() / determinant - a;
        double q = -seen.xy() / determinant - b;
        double r = seen.xx() / determinant - c;
        return new SecondMoments(r, -q, p).times(1 / (p * r - q * q));
    }

    /** The flux of a Gaussian of this shape. */
    double flux(SecondMoments shape) {
        return sum * Math.sqrt(weight.plus(shape).determinant() / weight.determinant());
    }

    double signalToNoise(double backgroundVariance, double gain) {
        return sum / Math.sqrt(weights * backgroundVariance + 2 * sum / (3 * gain));
    }

    /** The radial kurtosis less a Gaussian's 2. */
    double wings() {
        double second = (a * sumXx + 2 * b * sumXy + c * sumYy) / sum;
        return sumFourth / sum / (second * second) - 2;
    }

    /** The share of the weight that fell outside the frame or on missing pixels. */
    double missing() {
        return lost / (2 * Math.PI * Math.sqrt(weight.determinant()));
    }
}
