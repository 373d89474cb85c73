/** The fitting loop and its arithmetic, the stock noise models and selectors, and wiring from JSON. */
module dia.core {
    requires transitive dia.api;
    requires static com.fasterxml.jackson.core;
    requires static com.google.guice;

    exports dia.core;
    exports dia.core.compute to
            dia.photometry;
    exports dia.core.equations to
            dia.design,
            dia.report;
    exports dia.core.model;
    exports dia.core.noise;
    exports dia.core.run;
    exports dia.core.selection;
    exports dia.core.variation;
    exports dia.core.wiring;
    exports dia.core.wiring.json to
            dia.design,
            dia.pipeline,
            dia.report;

    uses dia.api.basis.BasisProvider;
    uses dia.api.io.FormatProvider;
    uses dia.api.noise.NoiseProvider;
    uses dia.api.selection.SelectorProvider;
    uses dia.api.solver.SolverProvider;
    uses dia.api.variation.VariationProvider;
    uses dia.core.wiring.StageProvider;

    provides dia.api.noise.NoiseProvider with
            dia.core.noise.CcdNoise.Provider,
            dia.core.noise.UniformNoise.Provider,
            dia.core.noise.VarianceMap.Provider;
    provides dia.api.selection.SelectorProvider with
            dia.core.selection.AllPixels.Provider,
            dia.core.selection.Regions.Provider,
            dia.core.selection.Stamps.Provider,
            dia.core.selection.Stars.Provider;
    provides dia.api.variation.VariationProvider with
            dia.core.variation.Polynomials,
            dia.core.variation.EvenSplines.Provider;
}
