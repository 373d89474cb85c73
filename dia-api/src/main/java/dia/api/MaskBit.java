package dia.api;

/**
 * Why a pixel is bad, suspect or was clipped. A bit's value never changes; later releases may add bits.
 *
 * <p>A single frame's mask uses the bits that do not speak of a reference. In a difference's mask those bits describe
 * the target.
 */
public enum MaskBit {
    BAD(1, true, "missing or masked in the frame"),
    SATURATED(2, true, "saturated in the frame"),
    EDGE(4, true, "kernel leaves the overlap of the frames"),
    REFERENCE_BAD(8, true, "missing or masked reference pixel"),
    REFERENCE_SATURATED(16, true, "saturated reference pixel"),
    CLIPPED(32, false, "outlier, left out of the last pass"),
    COSMIC_RAY(64, false, "cosmic ray or hot pixel"),
    REFERENCE_REPAIRED(128, false, "reference pixel was interpolated"),
    NEAR_SATURATION(256, false, "close to a saturated star"),
    STREAK(512, false, "satellite or other trail"),
    REPAIRED(1024, false, "bad pixel was interpolated");

    /** The bits that leave a pixel without a value. */
    public static final int UNUSABLE = unusable();

    private final int value;
    private final boolean fatal;
    private final String meaning;

    MaskBit(int value, boolean fatal, String meaning) {
        this.value = value;
        this.fatal = fatal;
        this.meaning = meaning;
    }

    private static int unusable() {
        int bits = 0;
        for (MaskBit bit : values()) {
            bits |= bit.fatal ? bit.value : 0;
        }
        return bits;
    }

    /** The power of two that stands for this bit in a mask. */
    public int value() {
        return value;
    }

    /** A few words for a file's header. */
    public String meaning() {
        return meaning;
    }

    public boolean isIn(int bits) {
        return (bits & value) != 0;
    }
}
