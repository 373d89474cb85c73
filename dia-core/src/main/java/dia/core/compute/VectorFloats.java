package dia.core.compute;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The 32-bit loops on the Vector API. Each keeps 3 × 4 sums in registers, which with its operands fills the sixteen of
 * AVX2. The blocks are methods of their own so that the JIT compiles them early, and only once.
 *
 * <p>The inner loops test at their ends. One that might run no times makes Java 17 put every sum on the heap, unless it has
 * first watched the slow code for a long while.
 */
final class VectorFloats extends ScalarFloats {
    private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    private static final int PER_STROKE = Strokes.LENGTH / LANES;
    private static final int STROKE_SHIFT = Integer.numberOfTrailingZeros(PER_STROKE);
    private static final int BLOCK = 4;

    /** Where the strokes' v-th vector starts. */
    private static int start(int[] starts, int v) {
        return starts[v >> STROKE_SHIFT] + (v & (PER_STROKE - 1)) * LANES;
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
        int vectors = strokes.count * PER_STROKE;
        for (int v = 0; v < vectors; v += BLOCK) {
            correlateBlock(source, strokes.starts, v, vectors - 1, offsets, filters, filtersAt, out, outAt, pitch);
        }
    }

    /** Vectors v0 to v0 + 3. Past the last vector it repeats that one. */
    private static void correlateBlock(
            float[] source,
            int[] starts,
            int v0,
            int last,
            int[] offsets,
            float[] filters,
            int filtersAt,
            float[] out,
            int outAt,
            int pitch) {
        int v1 = Math.min(v0 + 1, last);
        int v2 = Math.min(v0 + 2, last);
        int v3 = Math.min(v0 + 3, last);
        int start0 = start(starts, v0);
        int start1 = start(starts, v1);
        int start2 = start(starts, v2);
        int start3 = start(starts, v3);
        FloatVector sum00 = FloatVector.zero(SPECIES);
        FloatVector sum01 = sum00, sum02 = sum00, sum03 = sum00, sum10 = sum00, sum11 = sum00;
        FloatVector sum12 = sum00, sum13 = sum00, sum20 = sum00, sum21 = sum00, sum22 = sum00, sum23 = sum00;
        int taps = offsets.length;
        int t = 0;
        do {
            int offset = offsets[t];
            FloatVector filter0 = FloatVector.broadcast(SPECIES, filters[filtersAt + t]);
            FloatVector filter1 = FloatVector.broadcast(SPECIES, filters[filtersAt + taps + t]);
            FloatVector filter2 = FloatVector.broadcast(SPECIES, filters[filtersAt + 2 * taps + t]);
            FloatVector pixels = FloatVector.fromArray(SPECIES, source, start0 + offset);
            sum00 = pixels.fma(filter0, sum00);
            sum10 = pixels.fma(filter1, sum10);
            sum20 = pixels.fma(filter2, sum20);
            pixels = FloatVector.fromArray(SPECIES, source, start1 + offset);
            sum01 = pixels.fma(filter0, sum01);
            sum11 = pixels.fma(filter1, sum11);
            sum21 = pixels.fma(filter2, sum21);
            pixels = FloatVector.fromArray(SPECIES, source, start2 + offset);
            sum02 = pixels.fma(filter0, sum02);
            sum12 = pixels.fma(filter1, sum12);
            sum22 = pixels.fma(filter2, sum22);
            pixels = FloatVector.fromArray(SPECIES, source, start3 + offset);
            sum03 = pixels.fma(filter0, sum03);
            sum13 = pixels.fma(filter1, sum13);
            sum23 = pixels.fma(filter2, sum23);
        } while (++t < taps);
        sum00.intoArray(out, outAt + v0 * LANES);
        sum01.intoArray(out, outAt + v1 * LANES);
        sum02.intoArray(out, outAt + v2 * LANES);
        sum03.intoArray(out, outAt + v3 * LANES);
        sum10.intoArray(out, outAt + pitch + v0 * LANES);
        sum11.intoArray(out, outAt + pitch + v1 * LANES);
        sum12.intoArray(out, outAt + pitch + v2 * LANES);
        sum13.intoArray(out, outAt + pitch + v3 * LANES);
        sum20.intoArray(out, outAt + 2 * pitch + v0 * LANES);
        sum21.intoArray(out, outAt + 2 * pitch + v1 * LANES);
        sum22.intoArray(out, outAt + 2 * pitch + v2 * LANES);
        sum23.intoArray(out, outAt + 2 * pitch + v3 * LANES);
    }

    @Override
    public void gather(
            float[] source, Strokes strokes, int[] offsets, double[] values, float[] factors, float[] out, int outAt) {
        int vectors = strokes.count * PER_STROKE;
        for (int v = 0; v < vectors; v++) {
            int start = start(strokes.starts, v);
            FloatVector sum = FloatVector.zero(SPECIES);
            int t = 0;
            do {
                FloatVector value = FloatVector.broadcast(SPECIES, (float) values[t]);
                sum = FloatVector.fromArray(SPECIES, source, start + offsets[t]).fma(value, sum);
            } while (++t < offsets.length);
            sum.mul(FloatVector.fromArray(SPECIES, factors, v * LANES)).intoArray(out, outAt + v * LANES);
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
        float[] lanes = new float[GROUP * BLOCK * LANES];
        for (int t = from; t < to && strokes.count > 0; t += BLOCK) {
            projectBlock(source, strokes, offsets, t, to - 1, rows, rowsAt, pitch, lanes);
            for (int f = 0; f < GROUP; f++) {
                addLanes(lanes, f * BLOCK * LANES, sums[sumsAt + f], t, Math.min(t + BLOCK, to));
            }
        }
    }

    /** Not {@code reduceLanes}: its order is unspecified, and may change when the JIT takes over. */
    private static void addLanes(float[] lanes, int at, double[] sums, int from, int to) {
        for (int t = from, first = at; t < to; t++, first += LANES) {
            float even = 0;
            float odd = 0;
            for (int i = 0; i < LANES; i += 2) {
                even += lanes[first + i];
                odd += lanes[first + i + 1];
            }
            sums[t] += even + odd;
        }
    }

    /** Offsets t to t + 3. Past the last offset it repeats that one. */
    private static void projectBlock(
            float[] source,
            Strokes strokes,
            int[] offsets,
            int t,
            int last,
            float[] rows,
            int rowsAt,
            int pitch,
            float[] lanes) {
        int offset0 = offsets[t];
        int offset1 = offsets[Math.min(t + 1, last)];
        int offset2 = offsets[Math.min(t + 2, last)];
        int offset3 = offsets[Math.min(t + 3, last)];
        FloatVector sum00 = FloatVector.zero(SPECIES);
        FloatVector sum01 = sum00, sum02 = sum00, sum03 = sum00, sum10 = sum00, sum11 = sum00;
        FloatVector sum12 = sum00, sum13 = sum00, sum20 = sum00, sum21 = sum00, sum22 = sum00, sum23 = sum00;
        int[] starts = strokes.starts;
        int vectors = strokes.count * PER_STROKE;
        int v = 0;
        do {
            int start = start(starts, v);
            FloatVector row0 = FloatVector.fromArray(SPECIES, rows, rowsAt + v * LANES);
            FloatVector row1 = FloatVector.fromArray(SPECIES, rows, rowsAt + pitch + v * LANES);
            FloatVector row2 = FloatVector.fromArray(SPECIES, rows, rowsAt + 2 * pitch + v * LANES);
            FloatVector pixels = FloatVector.fromArray(SPECIES, source, start + offset0);
            sum00 = pixels.fma(row0, sum00);
            sum10 = pixels.fma(row1, sum10);
            sum20 = pixels.fma(row2, sum20);
            pixels = FloatVector.fromArray(SPECIES, source, start + offset1);
            sum01 = pixels.fma(row0, sum01);
            sum11 = pixels.fma(row1, sum11);
            sum21 = pixels.fma(row2, sum21);
            pixels = FloatVector.fromArray(SPECIES, source, start + offset2);
            sum02 = pixels.fma(row0, sum02);
            sum12 = pixels.fma(row1, sum12);
            sum22 = pixels.fma(row2, sum22);
            pixels = FloatVector.fromArray(SPECIES, source, start + offset3);
            sum03 = pixels.fma(row0, sum03);
            sum13 = pixels.fma(row1, sum13);
            sum23 = pixels.fma(row2, sum23);
        } while (++v < vectors);
        sum00.intoArray(lanes, 0);
        sum01.intoArray(lanes, LANES);
        sum02.intoArray(lanes, 2 * LANES);
        sum03.intoArray(lanes, 3 * LANES);
        sum10.intoArray(lanes, 4 * LANES);
        sum11.intoArray(lanes, 5 * LANES);
        sum12.intoArray(lanes, 6 * LANES);
        sum13.intoArray(lanes, 7 * LANES);
        sum20.intoArray(lanes, 8 * LANES);
        sum21.intoArray(lanes, 9 * LANES);
        sum22.intoArray(lanes, 10 * LANES);
        sum23.intoArray(lanes, 11 * LANES);
    }
}
