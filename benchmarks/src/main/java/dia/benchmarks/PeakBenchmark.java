package dia.benchmarks;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** How many multiply-adds one core starts in a second, when none has to wait for another or for memory. */
@State(Scope.Benchmark)
public class PeakBenchmark {
    static final int ROUNDS = 1_000_000;
    static final int CHAINS = 12;

    /** Not a constant, so that the compiler cannot work out the answer. */
    double factor = 0.5;

    @Benchmark
    public double multiplyAdds() {
        double f = factor;
        double a = 1, b = 2, c = 3, d = 4, e = 5, g = 6, h = 7, i = 8, j = 9, k = 10, l = 11, m = 12;
        for (int round = 0; round < ROUNDS; round++) {
            a = Math.fma(f, f, a);
            b = Math.fma(f, f, b);
            c = Math.fma(f, f, c);
            d = Math.fma(f, f, d);
            e = Math.fma(f, f, e);
            g = Math.fma(f, f, g);
            h = Math.fma(f, f, h);
            i = Math.fma(f, f, i);
            j = Math.fma(f, f, j);
            k = Math.fma(f, f, k);
            l = Math.fma(f, f, l);
            m = Math.fma(f, f, m);
        }
        return a + b + c + d + e + g + h + i + j + k + l + m;
    }
}
