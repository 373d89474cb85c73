package dia.pipeline.flux;

import dia.api.io.Frame;
import dia.core.model.Kernel;
import dia.core.run.Execution;
import dia.pipeline.wcs.PixelPosition;
import java.util.List;

/**
 * A difference, with how it answers to a point source. Positions are in its own pixels, from 0, and lie on it. Only dia implements it,
 * and later releases may add methods. Safe to share between threads.
 */
public interface CalibratedDifference {
    /** Target minus reference in the target's units, NaN where there is none, with its variance and mask. */
    Frame frame();

    /** Of a point source in the middle. */
    double fwhm();

    /** The smooth level that the subtraction has left, which is near 0. */
    double skyAt(PixelPosition at);

    /** Target flux per reference flux. */
    double scaleAt(PixelPosition at);

    /** What the pixels around the nearest one hold of a source of unit flux at a position. It ends short of the wings, so sums to less than 1. */
    Kernel psfAt(PixelPosition at);

    /** The flux by the optimal filter, with the errors of both frames and the flags of the pixels under it. */
    Measurement fitPsf(PixelPosition at);

    /** As {@link #fitPsf}, in order, with sources that overlap fitted together. Those within half a FWHM count as one, at the first of their positions. */
    List<Measurement> fitTogether(List<PixelPosition> positions, Execution execution);

    /** The flux by any weights for the pixels around the nearest one: their weighted sum over the PSF's, with its errors and flags. */
    Measurement weigh(PixelPosition at, Kernel weights);
}
