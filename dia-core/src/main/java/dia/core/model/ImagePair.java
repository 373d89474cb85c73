package dia.core.model;

import dia.api.DataException;
import dia.api.Image;
import dia.api.io.Frame;

/**
 * A reference and a target whose pixels line up, perhaps at a whole-pixel offset. Immutable.
 *
 * <p>A fit uses each frame's mask and the reference's variance, if they are there; the target's variance is the noise
 * model's business. A pixel is bad if it is not finite, is saturated, or has a mask bit of {@link
 * dia.api.MaskBit#UNUSABLE}. Any other bit on a target pixel keeps it out of the fit, and passes to the result's mask.
 */
public final class ImagePair {
    private final Frame reference;
    private final Frame target;
    private final int offsetX;
    private final int offsetY;
    private final double referenceSaturation;
    private final double targetSaturation;

    private ImagePair(
            Frame reference,
            Frame target,
            int offsetX,
            int offsetY,
            double referenceSaturation,
            double targetSaturation) {
        this.reference = reference;
        this.target = target;
        this.offsetX = offsetX;
        this.offsetY = offsetY;
        this.referenceSaturation = referenceSaturation;
        this.targetSaturation = targetSaturation;
    }

    /**
     * Two images on one grid, of which the reference has no noise.
     *
     * @throws DataException if they differ in size
     */
    public static ImagePair of(Image reference, Image target) {
        return of(Frame.of("the reference", reference), Frame.of("the target", target));
    }

    /**
     * Two frames on one grid.
     *
     * @throws DataException if they differ in size
     */
    public static ImagePair of(Frame reference, Frame target) {
        if (!reference.pixels().grid().equals(target.pixels().grid())) {
            throw new DataException(
                    reference.name() + " has " + reference.pixels().grid() + " pixels and "
                            + target.name() + " has " + target.pixels().grid()
                            + "; align them, or give the target's offset in the reference");
        }
        return offset(reference, target, 0, 0);
    }

    /**
     * Two frames of any sizes, where target pixel (x, y) lies on reference pixel (x + offsetX, y + offsetY). A
     * reference that overhangs the target by the kernel's radius leaves no border.
     *
     * @throws DataException if they do not overlap
     */
    public static ImagePair offset(Frame reference, Frame target, int offsetX, int offsetY) {
        Image from = reference.pixels();
        Image to = target.pixels();
        if (offsetX >= from.width() || offsetY >= from.height() || offsetX <= -to.width() || offsetY <= -to.height()) {
            throw new DataException(reference.name() + " (" + from.grid() + ") and " + target.name() + " (" + to.grid()
                    + ") do not overlap at an offset of (" + offsetX + ", " + offsetY + ")");
        }
        return new ImagePair(reference, target, offsetX, offsetY, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /** A pixel at or above its frame's level is bad. Infinity stands for no level. */
    public ImagePair withSaturation(double referenceLevel, double targetLevel) {
        if (Double.isNaN(referenceLevel) || Double.isNaN(targetLevel)) {
            throw new IllegalArgumentException("a saturation level cannot be NaN");
        }
        return new ImagePair(reference, target, offsetX, offsetY, referenceLevel, targetLevel);
    }

    public Frame reference() {
        return reference;
    }

    public Frame target() {
        return target;
    }

    public int offsetX() {
        return offsetX;
    }

    public int offsetY() {
        return offsetY;
    }

    public double referenceSaturation() {
        return referenceSaturation;
    }

    public double targetSaturation() {
        return targetSaturation;
    }
}
