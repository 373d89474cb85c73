package dia.pipeline.inspect;

/**
 * The covariance matrix of a profile, in square pixels.
 *
 * @param xx the variance along a row
 * @param xy the covariance
 * @param yy the variance along a column
 */
public record SecondMoments(double xx, double xy, double yy) {
    /** A Gaussian's full width at half maximum over its standard deviation. */
    public static final double FWHM_PER_SIGMA = 2.3548200450309493;

    public static SecondMoments round(double sigma) {
        return new SecondMoments(sigma * sigma, 0, sigma * sigma);
    }

    public double determinant() {
        return xx * yy - xy * xy;
    }

    /** The larger eigenvalue: the variance along the major axis. */
    public double major() {
        return (xx + yy) / 2 + spread();
    }

    /** The smaller eigenvalue. That of a difference is negative unless the first is wider in every direction. */
    public double minor() {
        return (xx + yy) / 2 - spread();
    }

    private double spread() {
        return Math.sqrt((xx - yy) * (xx - yy) / 4 + xy * xy);
    }

    /** The standard deviation of a round profile of the same area. */
    public double sigma() {
        return Math.sqrt(Math.sqrt(determinant()));
    }

    /** The major axis over the minor axis. */
    public double elongation() {
        return Math.sqrt(major() / minor());
    }

    /** The direction of the major axis, from the x axis towards the y axis: from -90 to 90 degrees. */
    public double angleDegrees() {
        return Math.toDegrees(Math.atan2(2 * xy, xx - yy) / 2);
    }

    /** The moments of the two profiles' convolution. */
    public SecondMoments plus(SecondMoments other) {
        return new SecondMoments(xx + other.xx, xy + other.xy, yy + other.yy);
    }

    /** The moments of the kernel that turns the other profile into this one. */
    public SecondMoments minus(SecondMoments other) {
        return plus(other.times(-1));
    }

    public SecondMoments times(double factor) {
        return new SecondMoments(xx * factor, xy * factor, yy * factor);
    }

    /** The moments after the linear map that takes (x, y) to (ax + by, cx + dy). */
    public SecondMoments mapped(double a, double b, double c, double d) {
        return new SecondMoments(
                a * a * xx + 2 * a * b * xy + b * b * yy,
                a * c * xx + (a * d + b * c) * xy + b * d * yy,
                c * c * xx + 2 * c * d * xy + d * d * yy);
    }
}
