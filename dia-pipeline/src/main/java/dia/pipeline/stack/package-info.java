/** Chooses the best frames of a field, and combines them into a reference. */
@NullMarked
package dia.pipeline.stack;

import org.jspecify.annotations.NullMarked;
