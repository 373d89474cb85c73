/** The steps around the fit: inspect, align, design, stack, measure, detect and report. */
module dia.pipeline {
    requires transitive dia.core;
    requires com.fasterxml.jackson.core;
    requires com.google.guice;
    requires com.samskivert.jmustache;
    requires org.apache.commons.csv;

    exports dia.pipeline.align;
    exports dia.pipeline.candidates;
    exports dia.pipeline.check to
            dia.validation;
    exports dia.pipeline.configuration;
    exports dia.pipeline.frames to
            dia.spark;
    exports dia.pipeline.header;
    exports dia.pipeline.inspect;
    exports dia.pipeline.match;
    exports dia.pipeline.output;
    exports dia.pipeline.pair;
    exports dia.pipeline.plot to
            dia.validation;
    exports dia.pipeline.series;
    exports dia.pipeline.stack;
    exports dia.pipeline.wcs;

    opens dia.pipeline.report to
            com.samskivert.jmustache;
}
