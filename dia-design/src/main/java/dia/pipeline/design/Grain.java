package dia.pipeline.design;

import dia.api.Grid;
import dia.api.variation.Quantity;
import dia.core.variation.EvenSplines;

/**
 * How finely one quantity varies across the frame.
 *
 * @param cells of its spline along the frame's longer side; 0 for a polynomial
 * @param smoothing of its spline, in pixels
 * @param degree of its polynomial
 */
record Grain(int cells, double smoothing, int degree) {
    static Grain polynomial(int degree) {
        return new Grain(0, 0, degree);
    }

    boolean isSpline() {
        return cells > 0;
    }

    Grain smoothedBy(double factor) {
        return new Grain(cells, factor * smoothing, degree);
    }

    /** Adds its spline, if it has one, in the round figures that are recorded. */
    EvenSplines addTo(EvenSplines splines, Quantity quantity, Grid grid) {
        double spacing = Math.max(grid.width(), grid.height()) / (double) cells;
        return isSpline()
                ? splines.with(quantity, Math.round(10 * spacing) / 10.0, Math.round(10 * smoothing) / 10.0)
                : splines;
    }
}
