package dia.pipeline.configuration;

/** What happens to the keys that a configuration leaves out. Later releases may add presets. */
public enum Preset {
    /** They are measured from the frames: alignment, direction, basis, degrees, noise and saturation. */
    AUTO,
    /** The published method and nothing more: keys have fixed defaults, or the header's values. */
    PLAIN
}
