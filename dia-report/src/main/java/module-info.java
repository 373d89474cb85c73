/** Plots, the HTML page, and tables in and out. */
module dia.report {
    requires transitive dia.frame;
    requires com.samskivert.jmustache;
    requires java.xml;
    requires nom.tam.fits;
    requires org.apache.commons.csv;
    requires org.yaml.snakeyaml;

    exports dia.pipeline.output;
    exports dia.pipeline.plot to
            dia.validation;
    exports dia.pipeline.report to
            dia.pipeline;
    exports dia.pipeline.table to
            dia.pipeline;

    opens dia.pipeline.report to
            com.samskivert.jmustache;

    provides dia.core.wiring.StageProvider with
            dia.pipeline.output.CsvTables.Provider;
}
