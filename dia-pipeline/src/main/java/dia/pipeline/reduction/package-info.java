/** The job that takes raw frames to calibrated ones. */
@NullMarked
package dia.pipeline.reduction;

import org.jspecify.annotations.NullMarked;
