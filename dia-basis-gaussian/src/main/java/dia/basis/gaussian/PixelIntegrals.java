package dia.basis.gaussian;

/**
 * Integrates a Gaussian's functions over each pixel (equation 10), to about 1e-12 of their peaks: eight-point
 * Gauss-Legendre quadrature on panels no wider than the Gaussian. Coordinates are in units of σ, which keeps high powers
 * in range.
 */
final class PixelIntegrals {
    private static final double[] NODES = {0.1834346424956498, 0.525532409916329, 0.7966664774136267, 0.9602898564975363
    };
    private static final double[] WEIGHTS = {
        0.362683783378362, 0.3137066458778873, 0.2223810344533745, 0.1012285362903763
    };

    /** Beyond this many σ, even the highest power is below 1e-20 of its peak. */
    private static final double REACH = 12;

    private final Gaussian gaussian;
    private final int radius;
    private final int side;
    private final double[] offsets;
    private final double[] weights;

    private PixelIntegrals(Gaussian gaussian, int radius) {
        this.gaussian = gaussian;
        this.radius = radius;
        side = 2 * radius + 1;
        int panels = (int) Math.ceil(1 / Math.min(gaussian.shape.along(), gaussian.shape.across()));
        offsets = new double[2 * NODES.length * panels];
        weights = new double[offsets.length];
        for (int i = 0; i < offsets.length; i++) {
            int node = i / 2 % NODES.length;
            int panel = i / (2 * NODES.length);
            offsets[i] = (panel + 0.5 + (i % 2 == 0 ? 0.5 : -0.5) * NODES[node]) / panels - 0.5;
            weights[i] = WEIGHTS[node] / (2 * panels);
        }
    }

    /** The functions' values on the square, row by row, in the order of the power a and then of the power b. */
    static double[][] of(Gaussian gaussian, int radius) {
        PixelIntegrals integrals = new PixelIntegrals(gaussian, radius);
        double[][] functions =
                new double[(gaussian.degree + 1) * (gaussian.degree + 2) / 2][integrals.side * integrals.side];
        if (gaussian.shape.angle() == 0) {
            integrals.separable(functions);
        } else {
            integrals.turned(functions);
        }
        return functions;
    }

    private void separable(double[][] functions) {
        double[][] columns = alongAxis(gaussian.x, gaussian.shape.along());
        double[][] rows = alongAxis(gaussian.y, gaussian.shape.across());
        for (int a = 0, q = 0; a <= gaussian.degree; a++) {
            for (int b = 0; a + b <= gaussian.degree; b++, q++) {
                for (int i = 0; i < side * side; i++) {
                    functions[q][i] = columns[a][i % side] * rows[b][i / side];
                }
            }
        }
    }

    private double[][] alongAxis(double centre, double sigma) {
        double[][] moments = new double[gaussian.degree + 1][side];
        for (int pixel = 0; pixel < side; pixel++) {
            for (int i = 0; i < offsets.length; i++) {
                double u = (pixel - radius + offsets[i] - centre) / sigma;
                double value = weights[i] * StrictMath.exp(-u * u / 2);
                for (double[] moment : moments) {
                    moment[pixel] += value;
                    value *= u;
                }
            }
        }
        return moments;
    }

    private void turned(double[][] functions) {
        double cos = StrictMath.cos(gaussian.shape.angle());
        double sin = StrictMath.sin(gaussian.shape.angle());
        double along = gaussian.shape.along();
        double across = gaussian.shape.across();
        for (int pixel = 0; pixel < side * side; pixel++) {
            int row = pixel / side;
            double x = pixel % side - radius - gaussian.x;
            double y = row - radius - gaussian.y;
            if (Math.abs(x * cos + y * sin) > REACH * along + 1 || Math.abs(y * cos - x * sin) > REACH * across + 1) {
                continue;
            }
            for (int j = 0; j < offsets.length; j++) {
                for (int i = 0; i < offsets.length; i++) {
                    double u = ((x + offsets[i]) * cos + (y + offsets[j]) * sin) / along;
                    double v = ((y + offsets[j]) * cos - (x + offsets[i]) * sin) / across;
                    addPowers(functions, pixel, u, v, weights[i] * weights[j] * StrictMath.exp(-(u * u + v * v) / 2));
                }
            }
        }
    }

    private void addPowers(double[][] functions, int pixel, double u, double v, double weight) {
        double withU = weight;
        for (int a = 0, q = 0; a <= gaussian.degree; a++, withU *= u) {
            double value = withU;
            for (int b = 0; a + b <= gaussian.degree; b++, value *= v) {
                functions[q++][pixel] += value;
            }
        }
    }
}
