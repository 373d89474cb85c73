package dia.core.compute;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** The vector loops and their scalar twins give the same answers, for any count of strokes and taps. */
class TwinsTest {
    private static final int SOURCE = 4000;
    private static final int PITCH = 16 * Strokes.LENGTH;

    @Test
    void theVectorLoopsLoadWhereverTheProcessorHasThem() {
        assumeTrue(!Processor.best().description().contains("not supported"));
        assertThat(Processor.best().description()).endsWith("-bit vectors");
        assertThat(Processor.best().isVectorised()).isTrue();
    }

    @Property(tries = 60, seed = "2")
    void agree(
            @ForAll long seed, @ForAll @IntRange(max = 15) int strokes, @ForAll @IntRange(min = 1, max = 23) int taps) {
        double[] expected = run(Processor.scalar().doubles(), seed, strokes, taps);
        assertThat(run(Processor.best().doubles(), seed, strokes, taps)).containsExactly(expected, within(1e-12));
        assertThat(run(Processor.best().floats(), seed, strokes, taps)).containsExactly(expected, within(1e-4));
        assertThat(run(Processor.scalar().floats(), seed, strokes, taps)).containsExactly(expected, within(1e-4));
    }

    /** The results of every loop, end to end. */
    private static <A> double[] run(Arithmetic<A> arithmetic, long seed, int count, int taps) {
        Random random = new Random(seed);
        A source = filled(arithmetic, random, SOURCE);
        A filters = filled(arithmetic, random, Arithmetic.GROUP * taps + 5);
        A rows = filled(arithmetic, random, Arithmetic.GROUP * PITCH);
        int[] offsets = random.ints(taps, -500, 500).toArray();
        Strokes strokes = new Strokes();
        random.ints(count, 500, SOURCE - 600).forEach(strokes::add);

        int packed = (Arithmetic.GROUP + 1) * PITCH;
        A out = arithmetic.allocate(packed);
        arithmetic.correlate(source, strokes, offsets, filters, 5, out, 0, PITCH);
        arithmetic.gather(
                source, strokes, offsets, random.doubles(taps).toArray(), rows, out, Arithmetic.GROUP * PITCH);
        double[][] sums = new double[Arithmetic.GROUP][taps];
        arithmetic.project(source, strokes, offsets, taps / 3, taps, rows, 0, PITCH, sums, 0);

        double[] results = new double[packed + Arithmetic.GROUP * taps];
        arithmetic.widen(out, 0, results, packed);
        for (int f = 0; f < sums.length; f++) {
            System.arraycopy(sums[f], 0, results, packed + f * taps, taps);
        }
        assertThat(Arrays.stream(results).anyMatch(value -> value != 0)).isEqualTo(count > 0);
        return results;
    }

    private static <A> A filled(Arithmetic<A> arithmetic, Random random, int length) {
        A array = arithmetic.allocate(length);
        arithmetic.narrow(random.doubles(length, -1, 1).toArray(), 0, array, 0, length);
        return array;
    }
}
