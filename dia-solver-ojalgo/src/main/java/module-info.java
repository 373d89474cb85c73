/** Solvers on ojAlgo. */
module dia.solver.ojalgo {
    requires transitive dia.api;
    requires ojalgo;

    exports dia.solver.ojalgo;

    provides dia.api.solver.SolverProvider with
            dia.solver.ojalgo.CholeskySolver.Provider,
            dia.solver.ojalgo.SvdSolver.Provider;
}
