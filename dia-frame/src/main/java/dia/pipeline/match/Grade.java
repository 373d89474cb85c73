package dia.pipeline.match;

/** What a user should make of a difference. */
public enum Grade {
    /** Bright stars leave under 2% of their light, and the noise is as predicted. */
    GOOD,
    /** Usable, with its variance: the stars leave up to 6%, are few, or the noise is higher than predicted. */
    FAIR,
    /** The stars leave more, or the photometric scale is in doubt. The warnings say which. */
    POOR
}
