/** From an aligned pair to a fit plan, and the verdict on its result. */
module dia.design {
    requires transitive dia.frame;

    exports dia.pipeline.check to
            dia.pipeline,
            dia.validation;
}
