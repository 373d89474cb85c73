package dia.core.compute;

import dia.api.Image;
import java.util.Arrays;

/** The 32-bit loops in plain Java. Java has no generics over primitives, so {@link ScalarDoubles} mirrors this class. */
class ScalarFloats implements Arithmetic<float[]> {
    @Override
    public final float[] allocate(int length) {
        return new float[length];
    }

    @Override
    public final void load(Image image, int x, int y, int count, double level, float[] into, int at) {
        image.readRow(x, y, count, into, at);
        for (int i = at; i < at + count; i++) {
            float value = into[i];
            into[i] = Math.abs(value) < (float) HUGE ? value - (float) level : 0;
        }
    }

    @Override
    public final void fillZero(float[] array, int from, int to) {
        Arrays.fill(array, from, to, 0);
    }

    @Override
    public final void narrow(double[] from, int fromAt, float[] into, int at, int count) {
        for (int i = 0; i < count; i++) {
            float value = (float) from[fromAt + i];
            into[at + i] = Math.abs(value) < Float.MIN_NORMAL ? 0 : value;
        }
    }

    @Override
    public final void widen(float[] from, int fromAt, double[] into, int count) {
        for (int i = 0; i < count; i++) {
            into[i] = from[fromAt + i];
        }
    }

    @Override
    public void correlate(
            float[] source,
            Strokes strokes,
            int[] offsets,
            float[] filters,
            int filtersAt,
            float[] out,
            int outAt,
            int pitch) {
        int taps = offsets.length;
        for (int i = 0; i < strokes.count * Strokes.LENGTH; i += 2) {
            int start = strokes.starts[i / Strokes.LENGTH] + i % Strokes.LENGTH;
            float sum00 = 0;
            float sum01 = 0;
            float sum10 = 0;
            float sum11 = 0;
            float sum20 = 0;
            float sum21 = 0;
            for (int t = 0; t < taps; t++) {
                float pixel0 = source[start + offsets[t]];
                float pixel1 = source[start + offsets[t] + 1];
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
            float[] source, Strokes strokes, int[] offsets, double[] values, float[] factors, float[] out, int outAt) {
        for (int i = 0; i < strokes.count * Strokes.LENGTH; i++) {
            int start = strokes.starts[i / Strokes.LENGTH] + i % Strokes.LENGTH;
            float sum = 0;
            for (int t = 0; t < offsets.length; t++) {
                sum += (float) values[t] * source[start + offsets[t]];
            }
            out[outAt + i] = factors[i] * sum;
        }
    }

    @Override
    public void project(
            float[] source,
            Strokes strokes,
            int[] offsets,
            int from,
            int to,
            float[] rows,
            int rowsAt,
            int pitch,
            double[][] sums,
            int sumsAt) {
        for (int t = from; t < to; t++) {
            for (int k = 0; k < strokes.count; k++) {
                int start = strokes.starts[k] + offsets[t];
                int row = rowsAt + k * Strokes.LENGTH;
                float sum0 = 0;
                float sum1 = 0;
                float sum2 = 0;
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
