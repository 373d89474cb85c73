package dia.solver.ojalgo;

import dia.api.plugin.Option;
import dia.api.plugin.Options;
import dia.api.plugin.Resources;
import dia.api.solver.Factorisation;
import dia.api.solver.SingularMatrixException;
import dia.api.solver.Solver;
import dia.api.solver.SolverProvider;
import dia.api.solver.SymmetricMatrix;
import java.util.ArrayList;
import java.util.List;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.RawStore;

/**
 * A rank-revealing solver: it drops the directions that the data hardly constrain, and gives the shortest solution in
 * the others. The singular values of the normal matrix are its eigenvalues, which ojAlgo finds in about 30 times the
 * operations of {@link CholeskySolver}. Immutable.
 */
public final class SvdSolver implements Solver {
    private static final Option<Double> TOLERANCE = Option.number(
                    "tolerance",
                    "Directions whose eigenvalue is below this share of the largest are dropped.",
                    1e-15,
                    0.1)
            .withDefault(1e-12);

    private final double tolerance;

    /** Drops the eigenvalues below 1e-12 of the largest. */
    public SvdSolver() {
        this(Options.none().get(TOLERANCE));
    }

    /**
     * Drops the eigenvalues below a share of the largest.
     *
     * @throws dia.api.ConfigurationException unless the share is from 1e-15 to 0.1
     */
    public SvdSolver(double tolerance) {
        this.tolerance = TOLERANCE.check(tolerance);
    }

    @Override
    public Factorisation factorise(SymmetricMatrix matrix) {
        int size = matrix.size();
        // Asked without a size, the factory gives the decomposition that stays on the calling thread.
        Eigenvalue<Double> decomposition = Eigenvalue.R064.make(true);
        if (!decomposition.decompose(RawStore.wrap(finiteElements(matrix)))) {
            throw new SingularMatrixException("the matrix has no eigenvalue decomposition");
        }
        MatrixStore<Double> values = decomposition.getD();
        MatrixStore<Double> vectors = decomposition.getV();
        double largest = 0;
        for (int k = 0; k < size; k++) {
            largest = Math.max(largest, values.doubleValue(k, k));
        }
        if (!(largest > 0)) {
            throw new SingularMatrixException("the matrix has no positive eigenvalue");
        }
        List<double[]> kept = new ArrayList<>();
        for (int k = 0; k < size; k++) {
            double value = values.doubleValue(k, k);
            if (value > tolerance * largest) {
                double[] direction = new double[size];
                for (int i = 0; i < size; i++) {
                    direction[i] = vectors.doubleValue(i, k) / Math.sqrt(value);
                }
                kept.add(direction);
            }
        }
        return new PseudoInverse(size, kept);
    }

    private static double[][] finiteElements(SymmetricMatrix matrix) {
        double[][] elements = new double[matrix.size()][matrix.size()];
        for (int i = 0; i < elements.length; i++) {
            for (int j = 0; j < elements.length; j++) {
                elements[i][j] = matrix.get(i, j);
                if (!Double.isFinite(elements[i][j])) {
                    throw new SingularMatrixException(
                            "the matrix is " + elements[i][j] + " in row " + (i + 1) + ", column " + (j + 1));
                }
            }
        }
        return elements;
    }

    @Override
    public boolean changesAnswer() {
        return true;
    }

    @Override
    public String toString() {
        return "\"svd\"";
    }

    /** The sum of d dᵀ over the kept eigenvectors d, each divided by the root of its eigenvalue. */
    private record PseudoInverse(int size, List<double[]> directions) implements Factorisation {
        @Override
        public double[] solve(double[] b) {
            Vectors.requireLength(b, size);
            double[] x = new double[size];
            for (double[] direction : directions) {
                Vectors.add(x, Vectors.dot(direction, b, size), direction, size);
            }
            return x;
        }

        @Override
        public int droppedDirections() {
            return size - directions.size();
        }
    }

    /** Offers this solver as {@code "svd"}. */
    public static final class Provider implements SolverProvider {
        public Provider() {}

        @Override
        public String name() {
            return "svd";
        }

        @Override
        public String description() {
            return "Truncated singular value decomposition: slower, and drops what the data cannot determine.";
        }

        @Override
        public List<Option<?>> options() {
            return List.of(TOLERANCE);
        }

        @Override
        public Solver create(Options options, Resources resources) {
            return new SvdSolver(options.get(TOLERANCE));
        }
    }
}
