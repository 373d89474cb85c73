/** The experiments of Bramich et al. 2013, for the command line. */
module dia.validation {
    requires transitive dia.core;
    requires dia.pipeline;
    requires dia.testkit;

    exports dia.validation to
            dia.cli;
}
