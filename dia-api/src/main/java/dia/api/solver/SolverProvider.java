package dia.api.solver;

import dia.api.plugin.Provider;

/** Offers a solver under the configuration's {@code "solver"} key. */
public interface SolverProvider extends Provider<Solver> {}
