package dia.pipeline.arrangement;

import dia.api.Grid;
import dia.core.model.Preparation;
import dia.pipeline.align.AlignedPair;
import dia.pipeline.align.Alignment;
import dia.pipeline.inspect.SecondMoments;
import dia.pipeline.plan.Direction;
import java.util.Optional;

/**
 * The two PSFs as the fit sees them: on the target's grid, and after any blur.
 *
 * @param offset how far the frames are still out of line, in pixels
 * @param doubleImage a second image of each star, which only the wide frame has
 * @param hasHalo whether the wide frame's stars have far more light in their wings
 */
public record Widths(
        SecondMoments sharp, SecondMoments wide, double offset, Optional<DoubleImage> doubleImage, boolean hasHalo) {
    private static final int LEAST_RADIUS = 4;
    private static final int MOST_RADIUS = 40;
    private static final double FOR_HALO = 1.7;

    public static Widths of(AlignedPair pair, Direction direction) {
        Alignment alignment = pair.alignment();
        SecondMoments ofReference = alignment.onTarget(pair.reference().psf().moments());
        SecondMoments ofTarget = pair.target().psf().moments();
        Preparation blurs = direction.preparation();
        return new Widths(
                (direction.convolvesTarget() ? ofTarget : ofReference).plus(SecondMoments.round(blurs.referenceBlur())),
                (direction.convolvesTarget() ? ofReference : ofTarget).plus(SecondMoments.round(blurs.targetBlur())),
                alignment.remainder().largest(),
                Optional.empty(),
                false);
    }

    public Widths with(DoubleImage second) {
        return new Widths(sharp, wide, offset, Optional.of(second), hasHalo);
    }

    public Widths withHalo() {
        return new Widths(sharp, wide, offset, doubleImage, true);
    }

    /** How far a star's second image lies; 0 if there is none. */
    private double doubleImageDistance() {
        return doubleImage.map(DoubleImage::distance).orElse(0.0);
    }

    /** The wider FWHM. */
    public double fwhm() {
        return SecondMoments.FWHM_PER_SIGMA * Math.max(sharp.sigma(), wide.sigma());
    }

    /** About twice the wider FWHM: a smaller kernel loses the stars' wings, and with them some of the scale. */
    public int kernelRadius(Grid grid) {
        double longest = SecondMoments.FWHM_PER_SIGMA * Math.sqrt(wide.major());
        double usual = Math.max(1.9 * fwhm(), 1.5 * longest) * (hasHalo ? FOR_HALO : 1);
        int wanted = (int) Math.round(Math.max(usual, doubleImageDistance() + fwhm()) + offset);
        int room = Math.max(1, Math.min(grid.width(), grid.height()) / 6);
        return Math.min(Math.min(MOST_RADIUS, room), Math.max(LEAST_RADIUS, wanted));
    }

    /** The radius of a disc that holds what a star says of a kernel. */
    public int discRadius(int kernelRadius) {
        return kernelRadius + (int) Math.round(sharp.sigma());
    }
}
