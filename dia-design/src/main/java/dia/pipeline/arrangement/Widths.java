package dia.pipeline.arrangement;

import dia.api.Grid;
import dia.core.model.Preparation;
import dia.pipeline.align.AlignedPair;
import dia.pipeline.align.Alignment;
import dia.pipeline.inspect.SecondMoments;
import dia.pipeline.plan.Direction;

/**
 * The two PSFs as the fit sees them: on the target's grid, and after any blur.
 *
 * @param offset how far the frames are still out of line, in pixels
 */
public record Widths(SecondMoments sharp, SecondMoments wide, double offset) {
    private static final int LEAST_RADIUS = 4;
    static final int MOST_RADIUS = 40;

    public static Widths of(AlignedPair pair, Direction direction) {
        Alignment alignment = pair.alignment();
        SecondMoments ofReference = alignment.onTarget(pair.reference().psf().moments());
        SecondMoments ofTarget = pair.target().psf().moments();
        Preparation blurs = direction.preparation();
        return new Widths(
                (direction.convolvesTarget() ? ofTarget : ofReference).plus(SecondMoments.round(blurs.referenceBlur())),
                (direction.convolvesTarget() ? ofReference : ofTarget).plus(SecondMoments.round(blurs.targetBlur())),
                alignment.remainder().largest());
    }

    /** The wider FWHM. */
    public double fwhm() {
        return SecondMoments.FWHM_PER_SIGMA * Math.max(sharp.sigma(), wide.sigma());
    }

    /** About twice the wider FWHM: a smaller kernel loses the stars' wings, and with them some of the scale. */
    public int kernelRadius(Grid grid) {
        double longest = SecondMoments.FWHM_PER_SIGMA * Math.sqrt(wide.major());
        double usual = Math.max(1.9 * fwhm(), 1.5 * longest);
        return Math.min(mostRadius(grid), Math.max(LEAST_RADIUS, (int) Math.round(usual + offset)));
    }

    /** A larger kernel would leave less than half of a frame, or take too long. */
    public static int mostRadius(Grid grid) {
        return Math.min(MOST_RADIUS, Math.max(1, Math.min(grid.width(), grid.height()) / 6));
    }

    /** The radius of a disc that holds what a star says of a kernel. */
    public int discRadius(int kernelRadius) {
        return kernelRadius + (int) Math.round(sharp.sigma());
    }

    /** The radius of a disc that has half of its area beyond a kernel, so that its own background hides none of a star's wings. */
    public int wideDiscRadius(int kernelRadius) {
        return (int) Math.round(Math.sqrt(2) * kernelRadius + fwhm() / 2);
    }
}
