/** The jobs (pair, stack and series) and their folders. Requiring this module gives all that they take and return. */
module dia.pipeline {
    requires transitive dia.design;
    requires transitive dia.photometry;
    requires transitive dia.report;
    requires com.fasterxml.jackson.core;
    // Guice is an automatic module, and cannot ask for the two that it needs.
    requires com.google.common;
    requires jakarta.inject;
    requires transitive com.google.guice;

    exports dia.pipeline.configuration;
    exports dia.pipeline.export;
    exports dia.pipeline.frames to
            dia.spark;
    exports dia.pipeline.pair;
    exports dia.pipeline.reduction;
    exports dia.pipeline.series;
    exports dia.pipeline.stack;

    opens dia.pipeline.frames to
            com.google.guice;
    opens dia.pipeline.measuring to
            com.google.guice;
    opens dia.pipeline.pair to
            com.google.guice;
    opens dia.pipeline.reduction to
            com.google.guice;
    opens dia.pipeline.series to
            com.google.guice;
    opens dia.pipeline.stack to
            com.google.guice;
}
