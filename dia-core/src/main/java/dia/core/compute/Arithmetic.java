package dia.core.compute;

import dia.api.Image;

/**
 * The loops in which a fit spends its time, in one precision. Below, p stands for each pixel of the strokes in the
 * source array, and i for its packed index. Every sum runs in a fixed order, so results repeat exactly. A filter has at least one tap.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
public interface Arithmetic<A> {
    /** How many filters, or left-hand rows, share each pass over the source. */
    int GROUP = 3;

    /** Pixels at least this large count as missing: sums of them would overflow 32 bits. */
    double HUGE = 1e30;

    A allocate(int length);

    /** Copies part of an image's row, less a level. Missing pixels become zero, so that a zero weight cancels them. */
    void load(Image image, int x, int y, int count, double level, A into, int at);

    void fillZero(A array, int from, int to);

    /** Copies from double precision. Numbers too small for this precision become zero rather than slow subnormals. */
    void narrow(double[] from, int fromAt, A into, int at, int count);

    /** Copies to double precision. */
    void widen(A from, int fromAt, double[] into, int count);

    /**
     * Applies {@link #GROUP} filters of T taps: {@code out[outAt + f * pitch + i] = Σ filters[filtersAt + f * T + t] *
     * source[p + offsets[t]]}.
     */
    void correlate(A source, Strokes strokes, int[] offsets, A filters, int filtersAt, A out, int outAt, int pitch);

    /** Applies one short filter: {@code out[outAt + i] = factors[i] * Σ values[t] * source[p + offsets[t]]}. */
    void gather(A source, Strokes strokes, int[] offsets, double[] values, A factors, A out, int outAt);

    /**
     * Adds the products of {@link #GROUP} packed rows with shifted copies of the source, for t from {@code from} to
     * {@code to}: {@code sums[sumsAt + f][t] += Σ rows[rowsAt + f * pitch + i] * source[p + offsets[t]]}.
     */
    void project(
            A source,
            Strokes strokes,
            int[] offsets,
            int from,
            int to,
            A rows,
            int rowsAt,
            int pitch,
            double[][] sums,
            int sumsAt);
}
