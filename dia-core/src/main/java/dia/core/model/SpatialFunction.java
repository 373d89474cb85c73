package dia.core.model;

import dia.api.Grid;
import dia.api.Image;

/** A fitted quantity across a grid. Positions are in pixels from 0. Immutable. */
public sealed interface SpatialFunction permits Polynomial, Spline {
    Grid grid();

    /** The degree of the polynomial, or the highest of a spline's pieces along an axis. */
    int degree();

    double at(double x, double y);

    /** The formal error at a position, roughly: each kind says how. */
    double sigmaAt(double x, double y);

    /** Gives the value at every pixel of a row. */
    void readRow(int y, double[] into);

    /** The value at every pixel. */
    Image toImage();
}
