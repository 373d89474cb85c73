/** One frame, and where it lies on another: header, WCS, inspection and alignment. */
module dia.frame {
    requires transitive dia.core;
    requires jsofa;

    exports dia.pipeline.align;
    exports dia.pipeline.astrometry to
            dia.pipeline;
    exports dia.pipeline.background to
            dia.design,
            dia.photometry,
            dia.pipeline;
    exports dia.pipeline.calibration;
    exports dia.pipeline.coadd;
    exports dia.pipeline.colour to
            dia.pipeline;
    exports dia.pipeline.ephemeris to
            dia.pipeline;
    exports dia.pipeline.header;
    exports dia.pipeline.inspect;
    exports dia.pipeline.match;
    exports dia.pipeline.montage to
            dia.pipeline,
            dia.report;
    exports dia.pipeline.ranking to
            dia.pipeline;
    exports dia.pipeline.statistics to
            dia.design,
            dia.photometry,
            dia.pipeline,
            dia.report;
    exports dia.pipeline.wcs;

    provides dia.core.wiring.StageProvider with
            dia.pipeline.align.Aligner.Provider,
            dia.pipeline.calibration.CcdReduction.Provider,
            dia.pipeline.coadd.WeightedMean.Provider,
            dia.pipeline.inspect.Inspector.Provider;
}
