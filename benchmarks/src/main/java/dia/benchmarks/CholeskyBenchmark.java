package dia.benchmarks;

import dia.api.solver.Factorisation;
import dia.api.solver.SymmetricMatrix;
import dia.solver.ojalgo.CholeskySolver;
import org.ojalgo.matrix.decomposition.Cholesky;
import org.ojalgo.matrix.store.RawStore;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * The {@code cholesky} solver, with its check of the condition number, beside ojAlgo's two decompositions without one. A
 * default subtraction factorises dozens of matrices of 20 to 700 rows, and a delta basis of radius 10 has 2100.
 */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init")
public class CholeskyBenchmark {
    @Param({"60", "330", "700", "2100"})
    int rows;

    private SymmetricMatrix matrix;
    private RawStore store;

    @Setup
    public void fill() {
        matrix = SymmetricMatrix.of(rows, (i, j) -> 1.0 / (1 + Math.abs(i - j)));
        double[][] square = new double[rows][rows];
        for (int i = 0; i < rows; i++) {
            matrix.readLowerRow(i, square[i], 0);
        }
        store = RawStore.wrap(square);
    }

    @Benchmark
    public Factorisation dia() {
        return new CholeskySolver().factorise(matrix);
    }

    /** What ojAlgo gives for a small matrix, which stays on the calling thread at any size. */
    @Benchmark
    public Cholesky<Double> ojAlgoRaw() {
        return decomposed(Cholesky.R064.make(1, 1));
    }

    /** What ojAlgo gives for this size, which above 128 rows runs on its own pool of threads. */
    @Benchmark
    public Cholesky<Double> ojAlgoDense() {
        return decomposed(Cholesky.R064.make(store));
    }

    private Cholesky<Double> decomposed(Cholesky<Double> cholesky) {
        if (!cholesky.decompose(store)) {
            throw new IllegalStateException("the matrix is not positive definite");
        }
        return cholesky;
    }
}
