package dia.pipeline.detection;

import dia.pipeline.inspect.SecondMoments;

/**
 * An elliptical Gaussian on a stamp.
 *
 * @param x its centre's offset from the peak
 * @param along its variance along the angle, in square pixels
 * @param across and at right angles to that
 */
record Ellipse(double x, double y, double angle, double along, double across) {
    /** The variance of light that fills one pixel evenly. */
    private static final double PIXEL = 1.0 / 12;

    Ellipse {
        along = Math.max(PIXEL, along);
        across = Math.max(PIXEL, across);
    }

    static Ellipse of(double x, double y, SecondMoments moments) {
        double angle = Math.atan2(2 * moments.xy(), moments.xx() - moments.yy()) / 2;
        return new Ellipse(x, y, angle, moments.major(), moments.minor());
    }

    /** The one that fits some light best, by adaptive moments (Bernstein and Jarvis 2002, AJ 123, 583). */
    static Ellipse fitting(Stamp stamp, double[] light) {
        double start = Math.pow(stamp.fwhm / SecondMoments.FWHM_PER_SIGMA, 2);
        Ellipse ellipse = new Ellipse(0, 0, 0, start, start);
        // Each step halves the error.
        for (int step = 0; step < 6; step++) {
            ellipse = ellipse.improved(stamp, light);
        }
        return ellipse;
    }

    private Ellipse improved(Stamp stamp, double[] light) {
        double[] window = draw(stamp);
        double sum = 0;
        double u = 0;
        double v = 0;
        double uu = 0;
        double uv = 0;
        double vv = 0;
        for (int i = 0; i < window.length; i++) {
            double seen = window[i] * light[i];
            double dx = stamp.dx(i);
            double dy = stamp.dy(i);
            sum += seen;
            u += seen * dx;
            v += seen * dy;
            uu += seen * dx * dx;
            uv += seen * dx * dy;
            vv += seen * dy * dy;
        }
        u /= sum;
        v /= sum;
        double xx = uu / sum - u * u;
        double xy = uv / sum - u * v;
        double yy = vv / sum - v * v;
        return sum > 0 && Math.hypot(u, v) < stamp.fwhm ? of(u, v, new SecondMoments(2 * xx, 2 * xy, 2 * yy)) : this;
    }

    /** Its variance in a direction. */
    double variance(double direction) {
        double cosine = Math.cos(direction - angle);
        return across + (along - across) * cosine * cosine;
    }

    /** Of unit flux. */
    double[] draw(Stamp stamp) {
        double peak = 1 / (2 * Math.PI * Math.sqrt(along * across));
        double cosine = Math.cos(angle);
        double sine = Math.sin(angle);
        return stamp.each(i -> {
            double u = (stamp.dx(i) - x) * cosine + (stamp.dy(i) - y) * sine;
            double v = (stamp.dy(i) - y) * cosine - (stamp.dx(i) - x) * sine;
            double exponent = (u * u / along + v * v / across) / 2;
            return exponent < 10 ? peak * Math.exp(-exponent) : 0;
        });
    }
}
