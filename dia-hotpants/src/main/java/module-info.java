/** The command line and the files of HOTPANTS, on dia's fit. */
module dia.hotpants {
    requires transitive dia.core;
    requires dia.report;

    exports dia.hotpants to
            dia.cli;
}
