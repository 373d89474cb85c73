package dia.core.compute;

import java.util.Arrays;

/** Calls each of an arithmetic's loops with arguments of the usual kind. */
final class Rehearsal {
    private static final int ROUNDS = 60;
    private static final int STROKES = 13;
    private static final int TAPS = 37;

    private Rehearsal() {}

    static <A> void run(Arithmetic<A> arithmetic) {
        int pitch = (STROKES + TAPS) * Strokes.LENGTH;
        A source = arithmetic.allocate(Arithmetic.GROUP * pitch);
        A out = arithmetic.allocate(Arithmetic.GROUP * pitch);
        Strokes strokes = new Strokes();
        strokes.setConsecutive(0, STROKES);
        int[] offsets = new int[TAPS];
        Arrays.setAll(offsets, tap -> tap);
        double[][] sums = new double[Arithmetic.GROUP][TAPS];
        for (int round = 0; round < ROUNDS; round++) {
            arithmetic.correlate(source, strokes, offsets, source, 0, out, 0, pitch);
        }
        for (int round = 0; round < ROUNDS; round++) {
            arithmetic.project(source, strokes, offsets, 0, TAPS, source, 0, pitch, sums, 0);
        }
        for (int round = 0; round < ROUNDS * STROKES; round++) {
            int taps = 1 + round % 2;
            arithmetic.gather(source, strokes, Arrays.copyOf(offsets, taps), sums[0], source, out, 0);
        }
    }
}
