package dia.pipeline.flux;

import dia.core.model.Kernel;
import dia.core.run.Execution;
import dia.pipeline.inspect.Inspection;
import dia.pipeline.wcs.PixelPosition;
import java.util.List;

/** A reference with its PSF. Positions and fluxes are its own. Only dia implements it, and later releases may add methods. Safe to share between threads. */
public interface CalibratedReference {
    Inspection inspection();

    /** What the pixels around the nearest one hold of a source of unit flux at a position. */
    Kernel psfAt(PixelPosition at);

    /** The flux at a position, with the neighbours fitted too. There is none off the frame, or if the core is saturated or missing. */
    Flux fitPsf(PixelPosition at);

    /** As {@link #fitPsf}, in order, with each position among the neighbours of the others, even if no star was found there. */
    List<Flux> fitTogether(List<PixelPosition> positions, Execution execution);
}
