/** The detection stage: what it may ask of a difference and a light curve, and the changes that it finds. */
@NullMarked
package dia.pipeline.candidates;

import org.jspecify.annotations.NullMarked;
