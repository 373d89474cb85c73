package dia.pipeline.periods;

import java.util.Arrays;

/**
 * The sums of value times exp(2 pi i k step t) over uneven times, for whole k, to 1 part in 10,000 of the values' sum of
 * magnitudes. It is a non-uniform FFT with a Gaussian kernel (Dutt and Rokhlin 1993), done in blocks of k so that it stays
 * in the cache and its memory does not grow with the number of frequencies. Immutable.
 */
final class FourierSums {
    private static final int TAPS = 10;

    /** The kernel is exp(-x^2 / WIDTH), which balances its truncation against aliasing on a grid twice the block. */
    private static final double WIDTH = 2 * TAPS / (3 * Math.PI);

    private static final int LARGEST_BLOCK = 1024;

    /** How many frequencies are done at once. */
    final int block;

    private final int cells;
    private final int[] firstCell;
    private final double[] kernel;

    /** Each epoch's phase factor for half a block. */
    private final double[] turnCos;

    private final double[] turnSin;
    private final double[] twiddleCos;
    private final double[] twiddleSin;
    private final int[] cellOf;
    private final double[] gain;

    FourierSums(double[] time, double step, int frequencies) {
        block = Math.min(LARGEST_BLOCK, 2 * Integer.highestOneBit(Math.max(8, frequencies)));
        cells = 2 * block;
        firstCell = new int[time.length];
        kernel = new double[time.length * TAPS];
        turnCos = new double[time.length];
        turnSin = new double[time.length];
        for (int j = 0; j < time.length; j++) {
            double position = time[j] * step * cells;
            firstCell[j] = (int) Math.floor(position) - TAPS / 2 + 1;
            for (int tap = 0; tap < TAPS; tap++) {
                double distance = firstCell[j] + tap - position;
                kernel[j * TAPS + tap] = Math.exp(-distance * distance / WIDTH);
            }
            turnCos[j] = Math.cos(Math.PI * block * step * time[j]);
            turnSin[j] = Math.sin(Math.PI * block * step * time[j]);
        }
        int bits = Integer.numberOfTrailingZeros(cells);
        twiddleCos = new double[block];
        twiddleSin = new double[block];
        cellOf = new int[block];
        gain = new double[block];
        for (int k = 0; k < block; k++) {
            double angle = 2 * Math.PI * (Integer.reverse(k) >>> (33 - bits)) / cells;
            twiddleCos[k] = Math.cos(angle);
            twiddleSin[k] = Math.sin(angle);
            int offset = k - block / 2;
            cellOf[k] = Integer.reverse(offset & (cells - 1)) >>> (32 - bits);
            gain[k] = Math.exp(WIDTH * Math.pow(Math.PI * offset / cells, 2)) / Math.sqrt(Math.PI * WIDTH);
        }
    }

    /** The sums of one set of values, a block at a time from k = 0. For one thread. */
    final class Sweep {
        final double[] cos = new double[block];
        final double[] sin = new double[block];

        private final int[] places;
        private final double[] real;
        private final double[] imaginary;
        private final double[] gridReal = new double[cells];
        private final double[] gridImaginary = new double[cells];

        /** @param places which of the times the values belong to */
        Sweep(int[] places, double[] values) {
            this.places = places;
            real = values.clone();
            imaginary = new double[values.length];
        }

        /** Fills {@link #cos} and {@link #sin} with the next block. */
        void advance() {
            turn();
            spread();
            turn();
            for (int half = block; half >= 2; half /= 4) {
                twoStages(half / 2);
            }
            if (Integer.numberOfTrailingZeros(cells) % 2 == 1) {
                lastStage();
            }
            for (int k = 0; k < block; k++) {
                cos[k] = gridReal[cellOf[k]] * gain[k];
                sin[k] = gridImaginary[cellOf[k]] * gain[k];
            }
        }

        private void turn() {
            for (int i = 0; i < places.length; i++) {
                double c = turnCos[places[i]];
                double s = turnSin[places[i]];
                double turned = real[i] * c - imaginary[i] * s;
                imaginary[i] = real[i] * s + imaginary[i] * c;
                real[i] = turned;
            }
        }

        private void spread() {
            Arrays.fill(gridReal, 0);
            Arrays.fill(gridImaginary, 0);
            for (int i = 0; i < places.length; i++) {
                int j = places[i];
                for (int tap = 0; tap < TAPS; tap++) {
                    int cell = (firstCell[j] + tap) & (cells - 1);
                    gridReal[cell] += real[i] * kernel[j * TAPS + tap];
                    gridImaginary[cell] += imaginary[i] * kernel[j * TAPS + tap];
                }
            }
        }

        /** Two radix-2 stages of an FFT whose output is in bit-reversed order, so that a group has one twiddle factor. */
        private void twoStages(int quarter) {
            double[] x = gridReal;
            double[] y = gridImaginary;
            for (int group = 0; group < cells / (4 * quarter); group++) {
                double c1 = twiddleCos[2 * group];
                double s1 = twiddleSin[2 * group];
                double c2 = twiddleCos[group];
                double s2 = twiddleSin[group];
                double c3 = c1 * c2 - s1 * s2;
                double s3 = c1 * s2 + s1 * c2;
                for (int a = 4 * quarter * group, end = a + quarter; a < end; a++) {
                    int b = a + quarter;
                    int c = b + quarter;
                    int d = c + quarter;
                    double bx = x[b] * c1 - y[b] * s1;
                    double by = x[b] * s1 + y[b] * c1;
                    double cx = x[c] * c2 - y[c] * s2;
                    double cy = x[c] * s2 + y[c] * c2;
                    double dx = x[d] * c3 - y[d] * s3;
                    double dy = x[d] * s3 + y[d] * c3;
                    double ax = x[a];
                    double ay = y[a];
                    x[a] = (ax + cx) + (bx + dx);
                    y[a] = (ay + cy) + (by + dy);
                    x[b] = (ax + cx) - (bx + dx);
                    y[b] = (ay + cy) - (by + dy);
                    x[c] = (ax - cx) - (by - dy);
                    y[c] = (ay - cy) + (bx - dx);
                    x[d] = (ax - cx) + (by - dy);
                    y[d] = (ay - cy) - (bx - dx);
                }
            }
        }

        private void lastStage() {
            for (int group = 0; group < block; group++) {
                int a = 2 * group;
                double x = gridReal[a + 1] * twiddleCos[group] - gridImaginary[a + 1] * twiddleSin[group];
                double y = gridReal[a + 1] * twiddleSin[group] + gridImaginary[a + 1] * twiddleCos[group];
                gridReal[a + 1] = gridReal[a] - x;
                gridImaginary[a + 1] = gridImaginary[a] - y;
                gridReal[a] += x;
                gridImaginary[a] += y;
            }
        }
    }
}
