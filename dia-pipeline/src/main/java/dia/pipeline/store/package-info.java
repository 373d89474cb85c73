/** What the passes of a series ask of the place that holds its frames and results, be that a folder or memory. */
@NullMarked
package dia.pipeline.store;

import org.jspecify.annotations.NullMarked;
