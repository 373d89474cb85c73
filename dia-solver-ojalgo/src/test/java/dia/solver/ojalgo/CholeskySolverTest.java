package dia.solver.ojalgo;

import dia.api.solver.SolverProvider;
import dia.testkit.contract.SolverContract;

class CholeskySolverTest extends SolverContract {
    @Override
    protected SolverProvider provider() {
        return new CholeskySolver.Provider();
    }
}
