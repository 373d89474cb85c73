/** The PSF, fluxes, and the detection of what changed. */
module dia.photometry {
    requires transitive dia.frame;

    exports dia.pipeline.candidates;
    exports dia.pipeline.photometry to
            dia.pipeline;
}
