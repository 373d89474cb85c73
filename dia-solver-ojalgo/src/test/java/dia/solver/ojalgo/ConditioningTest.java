package dia.solver.ojalgo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dia.api.solver.SingularMatrixException;
import dia.api.solver.SymmetricMatrix;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ConditioningTest {
    private final CholeskySolver solver = new CholeskySolver();

    @Property(tries = 60, seed = "1")
    void solvesToRoundingAtAnySizeAndCondition(
            @ForAll @IntRange(min = 1, max = 110) int size,
            @ForAll @IntRange(max = 10) int decades,
            @ForAll long seed) {
        SymmetricMatrix matrix = Matrices.gram(size, 2 * size, k -> Math.pow(10, -0.5 * decades * k / size), seed);
        double[] b = Matrices.times(matrix, new Random(seed).doubles(size).toArray());
        assertThat(Matrices.times(matrix, solver.factorise(matrix).solve(b))).containsExactly(b, within(1e-12));
    }

    @Property(tries = 500, seed = "2")
    void refusesAMatrixThatLacksOneDirection(@ForAll @IntRange(min = 2, max = 60) int size, @ForAll long seed) {
        assertThatThrownBy(() -> solver.factorise(Matrices.gram(size, size - 1, k -> 1, seed)))
                .isInstanceOf(SingularMatrixException.class);
    }

    @Test
    void acceptsAConditionNumberOf1e15() {
        SymmetricMatrix matrix = SymmetricMatrix.of(100, (i, j) -> i == j ? 1 : 1 - 1e-13);
        double[] b = Matrices.times(matrix, new Random(1).doubles(100).toArray());
        assertThat(Matrices.times(matrix, solver.factorise(matrix).solve(b))).containsExactly(b, within(1e-12));
    }

    @Test
    void acceptsAMatrixThatIsOnlyBadlyScaled() {
        SymmetricMatrix matrix = SymmetricMatrix.of(2, (i, j) -> Math.pow(1e20, i + j) * (i == j ? 1 : 0.5));
        assertThat(solver.factorise(matrix).solve(new double[] {1, 0})[0]).isCloseTo(4 / 3.0, within(1e-14));
    }

    @Property
    void refusesAValueThatIsNotFiniteWhereverItIs(
            @ForAll @IntRange(max = 5) int row, @ForAll @IntRange(max = 5) int column, @ForAll boolean infinite) {
        double bad = infinite ? Double.POSITIVE_INFINITY : Double.NaN;
        SymmetricMatrix matrix = SymmetricMatrix.of(
                36, (i, j) -> i == 7 * Math.max(row, column) && j == 7 * Math.min(row, column) ? bad : i == j ? 1 : 0);
        assertThatThrownBy(() -> solver.factorise(matrix)).isInstanceOf(SingularMatrixException.class);
    }
}
