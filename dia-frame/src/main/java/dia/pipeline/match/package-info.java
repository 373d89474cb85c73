/** A difference image together with what was done to each frame, which is what measuring on it needs. */
@NullMarked
package dia.pipeline.match;

import org.jspecify.annotations.NullMarked;
