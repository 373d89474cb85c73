package dia.core.compute;

import dia.api.Image;
import java.util.Arrays;

/** The 64-bit loops in plain Java. Java has no generics over primitives, so {@link ScalarFloats} mirrors this class. */
class ScalarDoubles implements Arithmetic<double[]> {
    @Override
    public final double[] allocate(int length) {
        return new double[length];
    }

    @Override
    public final void load(Image image, int x, int y, int count, double level, double[] into, int at) {
        image.readRow(x, y, count, into, at);
        for (int i = at; i < at + count; i++) {
            double value = into[i];
            into[i] = Math.abs(value) < HUGE ? value - level : 0;
        }
    }

    @Override
    public final void fillZero(double[] array, int from, int to) {
        Arrays.fill(array, from, to, 0);
    }

    @Override
    public final void narrow(double[] from, int fromAt, double[] into, int at, int count) {
        System.arraycopy(from, fromAt, into, at, count);
    }

    @Override
    public final void widen(double[] from, int fromAt, double[] into, int count) {
        System.arraycopy(from, fromAt, into, 0, count);
    }

    @Override
    public void correlate(
            double[] source,
            Strokes strokes,
            int[] offsets,
            double[] filters,
            int filtersAt,
            double[] out,
            int outAt,
            int pitch) {
        int taps = offsets.length;
        for (int i = 0; i < strokes.count * Strokes.LENGTH; i += 2) {
            int start = strokes.starts[i / Strokes.LENGTH] + i % Strokes.LENGTH;
            double sum00 = 0;
            double sum01 = 0;
            double sum10 = 0;
            double sum11 = 0;
            double sum20 = 0;
            double sum21 = 0;
            for (int t = 0; t < taps; t++) {
                double pixel0 = source[start + offsets[t]];
                double pixel1 = source[start + offsets[t] + 1];
                sum00 += filters[filtersAt + t] * pixel0;
                sum01 += filters[filtersAt + t] * pixel1;
                sum10 += filters[filtersAt + taps + t] * pixel0;
                sum11 += filters[filtersAt + taps + t] * pixel1;
                sum20 += filters[filtersAt + 2 * taps + t] * pixel0;
                sum21 += filters[filtersAt + 2 * taps + t] * pixel1;
            }
            out[outAt + i] = sum00;
            out[outAt + i + 1] = sum01;
            out[outAt + pitch + i] = sum10;
            out[outAt + pitch + i + 1] = sum11;
            out[outAt + 2 * pitch + i] = sum20;
            out[outAt + 2 * pitch + i + 1] = sum21;
        }
    }

    @Override
    public void gather(
            double[] source,
            Strokes strokes,
            int[] offsets,
            double[] values,
            double[] factors,
            double[] out,
            int outAt) {
        for (int i = 0; i < strokes.count * Strokes.LENGTH; i++) {
            int start = strokes.starts[i / Strokes.LENGTH] + i % Strokes.LENGTH;
            double sum = 0;
            for (int t = 0; t < offsets.length; t++) {
                sum += values[t] * source[start + offsets[t]];
            }
            out[outAt + i] = factors[i] * sum;
        }
    }

    @Override
    public void project(
            double[] source,
            Strokes strokes,
            int[] offsets,
            int from,
            int to,
            double[] rows,
            int rowsAt,
            int pitch,
            double[][] sums,
            int sumsAt) {
        for (int t = from; t < to; t++) {
            for (int k = 0; k < strokes.count; k++) {
                int start = strokes.starts[k] + offsets[t];
                int row = rowsAt + k * Strokes.LENGTH;
                double sum0 = 0;
                double sum1 = 0;
                double sum2 = 0;
                for (int i = 0; i < Strokes.LENGTH; i++) {
                    sum0 += rows[row + i] * source[start + i];
                    sum1 += rows[row + pitch + i] * source[start + i];
                    sum2 += rows[row + 2 * pitch + i] * source[start + i];
                }
                sums[sumsAt][t] += sum0;
                sums[sumsAt + 1][t] += sum1;
                sums[sumsAt + 2][t] += sum2;
            }
        }
    }
}
