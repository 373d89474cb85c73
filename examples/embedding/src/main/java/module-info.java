/** Observatory code that needs only the fit, one basis and one solver. */
module example.embedding {
    requires dia.basis.delta;
    requires dia.core;
    requires dia.solver.ojalgo;
}
