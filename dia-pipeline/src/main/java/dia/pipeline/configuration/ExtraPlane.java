package dia.pipeline.configuration;

/** An image that can be written after the difference, its variance and its mask. Later releases may add more. */
public enum ExtraPlane {
    /** The model that was taken off the target. */
    MODEL,
    /** The difference over its standard deviation. */
    NORMALISED,
    /** Target flux per reference flux. */
    SCALE,
    /** The differential background. */
    BACKGROUND,
    /** The difference with its noise made white, and its fluxes kept. */
    DECORRELATED,
    /** The signed significance of a point source at each pixel. */
    SCORE,
    /** The reference's PSF at its centre, in a small image of its own whose sum is one. */
    PSF
}
