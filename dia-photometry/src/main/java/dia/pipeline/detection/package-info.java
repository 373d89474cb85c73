/** The built-in detection: peaks of the matched filter, and tests of a light curve against a constant. */
@NullMarked
package dia.pipeline.detection;

import org.jspecify.annotations.NullMarked;
