package dia.pipeline.wcs;

import java.util.Arrays;

/** ZPN: the radius is a polynomial in the angle. It holds from the reference point to where it first stops growing. */
final class ZenithalPolynomial implements Zenithal {
    /** The turning point is sought in steps of a degree, as in WCSLIB. */
    private static final int STEPS = 180;

    /** Enough halvings for every bit of a double. */
    private static final int HALVINGS = 60;

    private final double[] coefficients;
    private final double limit;

    /** @param coefficients by rising power, of which the second is above 0 */
    ZenithalPolynomial(double[] coefficients) {
        int count = coefficients.length;
        while (coefficients[count - 1] == 0) {
            count--;
        }
        this.coefficients = Arrays.copyOf(coefficients, count);
        this.limit = turningPoint();
    }

    private double turningPoint() {
        for (int step = 1; step <= STEPS; step++) {
            double high = Math.PI * step / STEPS;
            if (slope(high) <= 0) {
                double low = high - Math.PI / STEPS;
                for (int i = 0; i < HALVINGS; i++) {
                    double middle = (low + high) / 2;
                    if (slope(middle) > 0) {
                        low = middle;
                    } else {
                        high = middle;
                    }
                }
                return low;
            }
        }
        return Math.PI;
    }

    private double value(double angle) {
        double sum = 0;
        for (int power = coefficients.length - 1; power >= 0; power--) {
            sum = sum * angle + coefficients[power];
        }
        return sum;
    }

    private double slope(double angle) {
        double sum = 0;
        for (int power = coefficients.length - 1; power >= 1; power--) {
            sum = sum * angle + power * coefficients[power];
        }
        return sum;
    }

    @Override
    public double radius(double angle) {
        return angle <= limit && value(angle) >= 0 ? value(angle) : Double.NaN;
    }

    @Override
    public double angle(double radius) {
        if (!(radius >= coefficients[0] && radius <= value(limit))) {
            return Double.NaN;
        }
        double low = 0;
        double high = limit;
        for (int i = 0; i < HALVINGS; i++) {
            double middle = (low + high) / 2;
            if (value(middle) < radius) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    @Override
    public double magnification() {
        return coefficients[1];
    }
}
