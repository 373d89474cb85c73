/** A sky simulator, which needs no JUnit, and contract tests for plug-ins. */
module dia.testkit {
    requires transitive dia.api;
    requires static org.junit.jupiter.api;

    exports dia.testkit.contract;
    exports dia.testkit.sky;

    opens dia.testkit.contract;

    uses dia.api.basis.BasisProvider;
    uses dia.api.io.FormatProvider;
    uses dia.api.noise.NoiseProvider;
    uses dia.api.selection.SelectorProvider;
    uses dia.api.solver.SolverProvider;
    uses dia.api.variation.VariationProvider;
}
