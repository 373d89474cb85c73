/** Gathers what was detected in many frames, and tests light curves for a change. Positions are in pixels from 0. */
@NullMarked
package dia.pipeline.variability;

import org.jspecify.annotations.NullMarked;
