package dia.pipeline.configuration;

/** The frame that the fitted kernel is applied to. */
public enum Convolved {
    REFERENCE,
    TARGET
}
