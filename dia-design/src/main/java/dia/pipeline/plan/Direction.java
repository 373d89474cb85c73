package dia.pipeline.plan;

import dia.core.model.Preparation;

/**
 * Which frame is convolved, and how each is blurred first.
 *
 * @param referenceBlur a Gaussian's standard deviation in the target's pixels; 0 for none
 * @param isUndersampled whether a star's pixels fail to tell how it would look half a pixel away
 * @param reason for the user, to follow the word "Chose"
 */
public record Direction(
        boolean convolvesTarget, double referenceBlur, double targetBlur, boolean isUndersampled, String reason) {
    /** The published method's: the reference is convolved, and nothing is blurred. */
    public static final Direction PLAIN = new Direction(false, 0, 0, false, "to convolve the reference");

    /** The blurs as the fit sees them, whose "reference" is the convolved frame. */
    public Preparation preparation() {
        return Preparation.none()
                .withReferenceBlur(convolvesTarget ? targetBlur : referenceBlur)
                .withTargetBlur(convolvesTarget ? referenceBlur : targetBlur);
    }
}
