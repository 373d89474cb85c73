package dia.pipeline.wcs;

import java.util.Optional;

/**
 * From pixel offsets to the plane of projection, in degrees along the header's first and second world axes.
 *
 * @param before applied to the pixel offsets
 * @param matrix row by row, in degrees per pixel
 * @param after applied to the product
 */
record PlaneMapping(PixelCorrection before, double[] matrix, Distortion after) {
    private static final int MAX_STEPS = 50;
    private static final double STEP = 0.01;
    private static final double TOLERANCE = 1e-7;

    double[] apply(double u, double v) {
        double[] p = before.apply(u, v);
        return after.apply(matrix[0] * p[0] + matrix[1] * p[1], matrix[2] * p[0] + matrix[3] * p[1]);
    }

    double determinant() {
        return matrix[0] * matrix[3] - matrix[1] * matrix[2];
    }

    /**
     * Inverts the mapping by Newton's method, which unlike SIP's inverse polynomials is exact. Far outside a frame the
     * polynomials fold back and would put distant stars on it, so a root counts only near the undistorted position.
     */
    Optional<double[]> invert(double first, double second) {
        double startU = (matrix[3] * first - matrix[1] * second) / determinant();
        double startV = (matrix[0] * second - matrix[2] * first) / determinant();
        double u = startU;
        double v = startV;
        for (int step = 0; step < MAX_STEPS; step++) {
            double[] here = apply(u, v);
            double[] right = apply(u + STEP, v);
            double[] up = apply(u, v + STEP);
            double a = (right[0] - here[0]) / STEP;
            double b = (up[0] - here[0]) / STEP;
            double c = (right[1] - here[1]) / STEP;
            double d = (up[1] - here[1]) / STEP;
            double du = (d * (first - here[0]) - b * (second - here[1])) / (a * d - b * c);
            double dv = (a * (second - here[1]) - c * (first - here[0])) / (a * d - b * c);
            u += du;
            v += dv;
            if (Math.hypot(du, dv) < TOLERANCE) {
                boolean near = Math.hypot(u - startU, v - startV) < 1000 + Math.hypot(startU, startV) / 2;
                return near ? Optional.of(new double[] {u, v}) : Optional.empty();
            }
        }
        return Optional.empty();
    }
}
