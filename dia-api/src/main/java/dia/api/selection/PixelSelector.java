package dia.api.selection;

import dia.api.PixelSet;

/**
 * Chooses the target pixels from which the kernel and background are fitted. The whole frame is subtracted either way.
 *
 * <p>A selector is immutable and may be called from several threads at once. The same scene always gives the same
 * pixels.
 */
@FunctionalInterface
public interface PixelSelector {
    /** Pixels on the scene's grid. The fit drops those that are not {@link Scene#usable}. */
    PixelSet select(Scene scene);
}
