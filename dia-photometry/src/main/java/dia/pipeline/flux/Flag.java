package dia.pipeline.flux;

/** Why a measurement or a candidate should not be trusted as it is. Stored files hold the bits, so they never change. */
public enum Flag {
    /** The position is outside the overlap of the frames, or nearly all of its pixels are missing. */
    NO_DATA(1),
    /** Part of the source lies beyond the overlap. */
    EDGE(1 << 1),
    /** Part of the source lies on missing or interpolated pixels. */
    BAD_PIXELS(1 << 2),
    /** Part of the source is saturated in either frame. */
    SATURATED(1 << 3),
    /** It lies in the halo or beside the bleed trail of a saturated star. */
    NEAR_SATURATION(1 << 4),
    /** It lies on a cosmic ray in either frame, or is sharper than a star. */
    COSMIC_RAY(1 << 5),
    /** It lies on a satellite or other trail. */
    STREAK(1 << 6),
    /** The difference here does not have the shape of a star. */
    SHAPE(1 << 7),
    /** It is one lobe of a source that has moved or is poorly aligned. */
    DIPOLE(1 << 8),
    /** The change is no larger than what the subtraction leaves of constant stars that are as bright. */
    BRIGHT_STAR(1 << 9),
    /** It lies in the wings of a much stronger change. */
    NEIGHBOUR(1 << 10),
    /** The frame is poor. */
    POOR_FRAME(1 << 11),
    /** The evidence comes from one frame of a series. */
    SINGLE_EPOCH(1 << 12),
    /** The reference gives no flux here, so there is no total flux. */
    NO_REFERENCE(1 << 13),
    /** The frame's stored files are damaged or missing, so the row is what an earlier run measured, or is empty. */
    UNVERIFIED(1 << 14),
    /** The fainter frame lies below its sky here, as no source can: a hole in it, or a negative total flux. */
    HOLE(1 << 15),
    /** The change follows the seeing: it is what a mismatch of the PSFs leaves of constant light. */
    SEEING(1 << 16),
    /** It lies on a defect that a series shows at one place on the detector, wherever the sky is. */
    HOT_PIXEL(1 << 17);

    private final int bit;

    Flag(int bit) {
        this.bit = bit;
    }

    int bit() {
        return bit;
    }
}
