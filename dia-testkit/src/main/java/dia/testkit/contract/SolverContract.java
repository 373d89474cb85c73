package dia.testkit.contract;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dia.api.solver.Factorisation;
import dia.api.solver.SingularMatrixException;
import dia.api.solver.Solver;
import dia.api.solver.SolverProvider;
import dia.api.solver.SymmetricMatrix;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The contract of a {@link Solver} and its provider. */
public abstract class SolverContract extends ProviderContract<Solver> {
    private static final int SIZE = 70;

    protected SolverContract() {
        super(SolverProvider.class);
    }

    /** Neighbours correlate by the given amount, which puts the condition number near 2 size / (1 − correlation). */
    private static SymmetricMatrix correlated(int size, double correlation) {
        return SymmetricMatrix.of(size, (i, j) -> Math.pow(correlation, i - j));
    }

    private static double[] vector(int size, long seed) {
        return new Random(seed).doubles(size, -1, 1).toArray();
    }

    private static double[] times(SymmetricMatrix matrix, double[] x) {
        double[] product = new double[x.length];
        Arrays.setAll(
                product,
                i -> IntStream.range(0, x.length)
                        .mapToDouble(j -> matrix.get(i, j) * x[j])
                        .sum());
        return product;
    }

    @Test
    final void solvesAWellConditionedSystem() {
        for (Solver solver : parts()) {
            for (int size : new int[] {1, 2, 33, SIZE}) {
                SymmetricMatrix matrix = correlated(size, 0.5);
                Factorisation factorisation = solver.factorise(matrix);
                double[] x = vector(size, size);
                double tolerance = solver.changesAnswer() ? 0.05 : 1e-10;
                assertArrayEquals(x, factorisation.solve(times(matrix, x)), tolerance, "the solution is wrong");
                assertEquals(0, factorisation.droppedDirections(), "every direction is well determined");
            }
        }
    }

    @Test
    final void solvesAnIllConditionedSystemOrSaysThatItChangesAnswers() {
        SymmetricMatrix matrix = correlated(SIZE, 1 - 1e-8);
        double[] x = vector(SIZE, 1);
        for (Solver solver : parts()) {
            double[] solved = solver.factorise(matrix).solve(times(matrix, x));
            if (solver.changesAnswer()) {
                assertTrue(Arrays.stream(solved).allMatch(Double::isFinite), "the solution must be finite");
            } else {
                assertArrayEquals(x, solved, 1e-3, "a solver that truncates or damps must say that it changesAnswer");
            }
        }
    }

    @Test
    final void servesManyRightHandSides() {
        for (Solver solver : parts()) {
            Factorisation factorisation = solver.factorise(correlated(SIZE, 0.5));
            double[] b = vector(SIZE, 1);
            double[] first = factorisation.solve(b);
            double[] copy = first.clone();
            assertArrayEquals(vector(SIZE, 1), b, "solve must leave the right-hand side as it is");
            assertNotSame(first, factorisation.solve(vector(SIZE, 2)), "each solution must be a new array");
            solver.factorise(correlated(SIZE, 0.9));
            assertArrayEquals(copy, factorisation.solve(b), "a factorisation must outlast later calls");
        }
    }

    @Test
    final void neverPassesOffAnAnswerToASingularSystem() {
        assertRefusedOrDamped("singular", SymmetricMatrix.of(SIZE, (i, j) -> Math.pow(0.5, i / 2 - j / 2)));
        // Each row is a combination of a sine and a cosine, and rounding hides that the rank is 2.
        assertRefusedOrDamped("singular but for rounding", SymmetricMatrix.of(3, (i, j) -> Math.cos(0.3 * (i - j))));
        assertRefusedOrDamped("indefinite", SymmetricMatrix.of(SIZE, (i, j) -> i == j ? 1 : i == j + 1 ? 0.9 : 0));
        assertRefusedOrDamped("not finite", SymmetricMatrix.of(3, (i, j) -> i == j ? 1 : j == 1 ? Double.NaN : 0));
    }

    private void assertRefusedOrDamped(String fault, SymmetricMatrix matrix) {
        for (Solver solver : parts()) {
            factorise(solver, matrix).ifPresent(factorisation -> {
                assertTrue(solver.changesAnswer(), "a matrix that is " + fault + " needs a SingularMatrixException");
                assertTrue(
                        Arrays.stream(factorisation.solve(vector(matrix.size(), 1)))
                                .allMatch(Double::isFinite),
                        "a matrix that is " + fault + " must be refused, or give a finite solution");
            });
        }
    }

    private static Optional<Factorisation> factorise(Solver solver, SymmetricMatrix matrix) {
        try {
            return Optional.of(solver.factorise(matrix));
        } catch (SingularMatrixException refused) {
            return Optional.empty();
        }
    }

    @Test
    final void givesTheSameAnswersOnManyThreads() {
        for (Solver solver : parts()) {
            assertSameOnThreads(
                    thread -> Arrays.toString(
                            solver.factorise(correlated(SIZE, 0.2 * thread)).solve(vector(SIZE, thread))),
                    "a system must have the same solution, whatever other threads do");
        }
    }
}
