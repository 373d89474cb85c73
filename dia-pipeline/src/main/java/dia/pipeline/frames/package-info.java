/** What jobs on many frames share: their names, their filters, and the passes over them. */
@NullMarked
package dia.pipeline.frames;

import org.jspecify.annotations.NullMarked;
