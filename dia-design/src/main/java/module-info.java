/** From an aligned pair to a fit plan, and the verdict on its result. */
module dia.design {
    requires transitive dia.frame;

    exports dia.pipeline.arrangement to
            dia.pipeline;
    exports dia.pipeline.check to
            dia.pipeline,
            dia.validation;
    exports dia.pipeline.design;
    exports dia.pipeline.plan;
    exports dia.pipeline.verdict to
            dia.pipeline;

    provides dia.core.wiring.StageProvider with
            dia.pipeline.design.CrossValidatedDesign.Provider;
}
