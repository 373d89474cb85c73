/** Finding what changed, on one difference and across many. Positions are in pixels from 0. */
@NullMarked
package dia.pipeline.detection;

import org.jspecify.annotations.NullMarked;
