/** The PSF, fluxes, and the detection of what changed. */
module dia.photometry {
    requires transitive dia.frame;

    exports dia.pipeline.candidates;
    exports dia.pipeline.detection;
    exports dia.pipeline.fakes to
            dia.pipeline;
    exports dia.pipeline.flux;
    exports dia.pipeline.magnitudes to
            dia.pipeline;
    exports dia.pipeline.periods to
            dia.pipeline;
    exports dia.pipeline.photometry to
            dia.pipeline;
    exports dia.pipeline.relative to
            dia.pipeline;
    exports dia.pipeline.search to
            dia.pipeline;
    exports dia.pipeline.variability to
            dia.pipeline;

    provides dia.core.wiring.StageProvider with
            dia.pipeline.detection.PeakDetection.Provider,
            dia.pipeline.flux.AperturePhotometry.Provider,
            dia.pipeline.flux.PsfPhotometry.Provider;
}
