package dia.solver.ojalgo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dia.api.solver.Factorisation;
import dia.api.solver.SolverProvider;
import dia.api.solver.SymmetricMatrix;
import dia.testkit.contract.SolverContract;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SvdSolverTest extends SolverContract {
    @Override
    protected SolverProvider provider() {
        return new SvdSolver.Provider();
    }

    @Test
    void dropsWhatIsMissingAndGivesTheShortestSolution() {
        SymmetricMatrix matrix = Matrices.gram(40, 33, k -> 1, 1);
        double[] shortest = Matrices.times(matrix, new Random(1).doubles(40).toArray());
        Factorisation factorisation = new SvdSolver().factorise(matrix);
        assertThat(factorisation.droppedDirections()).isEqualTo(7);
        assertThat(factorisation.solve(Matrices.times(matrix, shortest))).containsExactly(shortest, within(1e-9));
    }

    @Test
    void theToleranceDecidesWhatIsDropped() {
        SymmetricMatrix matrix = SymmetricMatrix.of(2, (i, j) -> i == j ? 1 : 1 - 1e-6);
        assertThat(new SvdSolver().factorise(matrix).droppedDirections()).isZero();
        assertThat(provider()
                        .create(given("tolerance", 1e-5), resources())
                        .factorise(matrix)
                        .droppedDirections())
                .isEqualTo(1);
    }
}
