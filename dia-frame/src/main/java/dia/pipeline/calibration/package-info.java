/** Takes the overscan, the bias, the dark current and the flat field out of raw frames. */
@NullMarked
package dia.pipeline.calibration;

import org.jspecify.annotations.NullMarked;
