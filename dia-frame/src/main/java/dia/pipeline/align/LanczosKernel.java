package dia.pipeline.align;

/**
 * The weights of Lanczos interpolation (Duchon 1979), tabulated by the position between two pixels and scaled to a sum
 * of 1.
 */
final class LanczosKernel {
    private static final int PHASES = 1024;

    /** The kernel reads this many pixels on each side of a position. */
    final int reach;

    final int taps;
    final float[] weights;

    /** @param stretch how many times wider than usual, to average over a larger pixel */
    LanczosKernel(int order, double stretch) {
        reach = (int) Math.ceil(order * stretch);
        taps = 2 * reach;
        weights = new float[(PHASES + 1) * taps];
        double[] row = new double[taps];
        for (int phase = 0; phase <= PHASES; phase++) {
            double sum = 0;
            for (int k = 0; k < taps; k++) {
                double distance = Math.abs(k - reach + 1 - (double) phase / PHASES) / stretch;
                row[k] = distance < order ? sinc(distance) * sinc(distance / order) : 0;
                sum += row[k];
            }
            centre(row, sum, reach - 1 + (double) phase / PHASES, order * stretch);
            for (int k = 0; k < taps; k++) {
                weights[phase * taps + k] = (float) (row[k] / sum);
            }
        }
    }

    /**
     * Plain Lanczos weights are centred up to a hundredth of a pixel off their position, which shifts stars and, under a
     * change of scale, alters fluxes by some tenths of a percent. A gentle tilt that keeps their sum removes that.
     */
    private static void centre(double[] row, double sum, double position, double radius) {
        double[] window = new double[row.length];
        double total = 0;
        double mean = 0;
        double offset = -sum * position;
        for (int k = 0; k < row.length; k++) {
            window[k] = Math.max(0, 1 - Math.abs(k - position) / radius);
            total += window[k];
            mean += window[k] * k;
            offset += row[k] * k;
        }
        mean /= total;
        double spread = 0;
        for (int k = 0; k < row.length; k++) {
            spread += window[k] * (k - mean) * (k - mean);
        }
        for (int k = 0; k < row.length; k++) {
            row[k] -= offset * window[k] * (k - mean) / spread;
        }
    }

    private static double sinc(double x) {
        return x == 0 ? 1 : x == Math.rint(x) ? 0 : Math.sin(Math.PI * x) / (Math.PI * x);
    }

    /** Where the weights start for a position this far past a pixel. */
    int start(double fraction) {
        return taps * (int) (fraction * PHASES + 0.5);
    }

    /** The value at a position past pixel (x, y), or NaN if the kernel leaves the image or meets a missing pixel. */
    float interpolate(float[] pixels, int width, int x, int y, double pastX, double pastY) {
        int corner = (y - reach + 1) * width + x - reach + 1;
        if (x < reach - 1 || y < reach - 1 || x + reach >= width || (y + reach + 1L) * width > pixels.length) {
            return Float.NaN;
        }
        return taps == 8
                ? eightTaps(pixels, width, corner, start(pastX), start(pastY))
                : anyTaps(pixels, width, corner, start(pastX), start(pastY));
    }

    /** The usual case, with a row's weights held in registers. */
    private float eightTaps(float[] p, int width, int corner, int across, int down) {
        float[] w = weights;
        float w0 = w[across];
        float w1 = w[across + 1];
        float w2 = w[across + 2];
        float w3 = w[across + 3];
        float w4 = w[across + 4];
        float w5 = w[across + 5];
        float w6 = w[across + 6];
        float w7 = w[across + 7];
        float sum = 0;
        for (int j = 0, i = corner; j < 8; j++, i += width) {
            float left = (w0 * p[i] + w1 * p[i + 1]) + (w2 * p[i + 2] + w3 * p[i + 3]);
            float right = (w4 * p[i + 4] + w5 * p[i + 5]) + (w6 * p[i + 6] + w7 * p[i + 7]);
            sum += w[down + j] * (left + right);
        }
        return sum;
    }

    private float anyTaps(float[] pixels, int width, int corner, int across, int down) {
        float sum = 0;
        for (int j = 0; j < taps; j++) {
            float row = 0;
            for (int i = 0; i < taps; i++) {
                row += weights[across + i] * pixels[corner + j * width + i];
            }
            sum += weights[down + j] * row;
        }
        return sum;
    }

    /** The covariance of unit white noise interpolated at two positions along one axis. */
    double covariance(double first, double second) {
        int a = start(first - Math.floor(first));
        int b = start(second - Math.floor(second));
        int lag = (int) (Math.floor(second) - Math.floor(first));
        double sum = 0;
        for (int k = Math.max(0, lag); k < Math.min(taps, taps + lag); k++) {
            sum += weights[a + k] * weights[b + k - lag];
        }
        return sum;
    }
}
