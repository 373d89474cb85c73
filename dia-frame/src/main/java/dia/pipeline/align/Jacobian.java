package dia.pipeline.align;

import dia.pipeline.inspect.SecondMoments;

/**
 * The local linear part of a map: it takes a small step (x, y) to (xx x + xy y, yx x + yy y).
 *
 * @param xx the change of the mapped x with x
 * @param xy the change of the mapped x with y
 * @param yx the change of the mapped y with x
 * @param yy the change of the mapped y with y
 */
public record Jacobian(double xx, double xy, double yx, double yy) {
    static final Jacobian IDENTITY = new Jacobian(1, 0, 0, 1);

    /** The ratio of areas, negative for a mirror image. */
    public double determinant() {
        return xx * yy - xy * yx;
    }

    /** The ratio of lengths. */
    public double scale() {
        return Math.sqrt(Math.abs(determinant()));
    }

    public boolean isMirrored() {
        return determinant() < 0;
    }

    /** The turn from the x axis towards the y axis, from -180 to 180. A mirror is taken to reverse x first. */
    public double rotationDegrees() {
        double sign = isMirrored() ? -1 : 1;
        return Math.toDegrees(Math.atan2(sign * yx - xy, sign * xx + yy));
    }

    public Jacobian inverse() {
        double determinant = determinant();
        return new Jacobian(yy / determinant, -xy / determinant, -yx / determinant, xx / determinant);
    }

    /** A profile's moments after the map. */
    public SecondMoments map(SecondMoments moments) {
        return moments.mapped(xx, xy, yx, yy);
    }

    double mapX(double x, double y) {
        return xx * x + xy * y;
    }

    double mapY(double x, double y) {
        return yx * x + yy * y;
    }

    /** The nearest of the eight flips and quarter turns, which take whole pixels to whole pixels. */
    Jacobian nearestLattice() {
        boolean straight = Math.abs(xx) + Math.abs(yy) >= Math.abs(xy) + Math.abs(yx);
        return straight
                ? new Jacobian(Math.copySign(1, xx), 0, 0, Math.copySign(1, yy))
                : new Jacobian(0, Math.copySign(1, xy), Math.copySign(1, yx), 0);
    }
}
