package dia.benchmarks;

import dia.pipeline.statistics.LeastSquares;
import java.util.Random;
import org.ojalgo.matrix.decomposition.Cholesky;
import org.ojalgo.matrix.store.RawStore;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A small fit to 100 observations, from adding them to its coefficients, as for one star or one cell of a PSF. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init")
public class LeastSquaresBenchmark {
    private static final int OBSERVATIONS = 100;

    @Param({"3", "20"})
    int unknowns;

    private double[][] terms;
    private double[] values;

    @Setup
    public void observe() {
        Random random = new Random(1);
        values = random.doubles(OBSERVATIONS).toArray();
        terms = new double[OBSERVATIONS][];
        for (int k = 0; k < OBSERVATIONS; k++) {
            terms[k] = random.doubles(unknowns).toArray();
        }
    }

    @Benchmark
    public double[] dia() {
        LeastSquares equations = new LeastSquares(unknowns);
        for (int k = 0; k < OBSERVATIONS; k++) {
            equations.add(terms[k], values[k], 1);
        }
        return equations.solve().orElseThrow().coefficients();
    }

    /** The same sums, not scaled to a unit diagonal, and ojAlgo's quickest way to solve them. */
    @Benchmark
    public double[] ojAlgoRaw() {
        double[][] normal = new double[unknowns][unknowns];
        double[] projected = new double[unknowns];
        for (int k = 0; k < OBSERVATIONS; k++) {
            add(terms[k], values[k], normal, projected);
        }
        Cholesky<Double> cholesky = Cholesky.R064.make(1, 1);
        if (!cholesky.decompose(RawStore.wrap(normal))) {
            throw new IllegalStateException("the matrix is not positive definite");
        }
        cholesky.ftran(projected);
        return projected;
    }

    private static void add(double[] row, double value, double[][] normal, double[] projected) {
        for (int i = 0; i < row.length; i++) {
            projected[i] += row[i] * value;
            for (int j = 0; j <= i; j++) {
                normal[i][j] += row[i] * row[j];
            }
        }
    }
}
