/** What jobs on many frames share: their names, their filters, and working on several at once. */
@NullMarked
package dia.pipeline.frames;

import org.jspecify.annotations.NullMarked;
