/** Value types and the six extension points: basis set, spatial variation, noise model, pixel selector, solver and image format. */
module dia.api {
    requires static transitive org.jspecify;

    exports dia.api;
    exports dia.api.basis;
    exports dia.api.io;
    exports dia.api.noise;
    exports dia.api.plugin;
    exports dia.api.selection;
    exports dia.api.solver;
    exports dia.api.variation;
}
