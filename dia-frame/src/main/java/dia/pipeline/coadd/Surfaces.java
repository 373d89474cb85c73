package dia.pipeline.coadd;

import dia.api.Grid;

/** Polynomials of the position, up to the third degree, with their terms in order of degree. */
final class Surfaces {
    private Surfaces() {}

    static double[] terms(Grid grid, double x, double y) {
        double u = grid.eta(x);
        double v = grid.xi(y);
        return new double[] {1, u, v, u * u, u * v, v * v, u * u * u, u * u * v, u * v * v, v * v * v};
    }

    /** @param coefficients of the first terms */
    static double sum(double[] coefficients, double[] terms) {
        double sum = 0;
        for (int k = 0; k < coefficients.length; k++) {
            sum += coefficients[k] * terms[k];
        }
        return sum;
    }
}
