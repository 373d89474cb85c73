/** The filters and chips of a series, each with its own reference, and the grid that they share. */
@NullMarked
package dia.pipeline.channel;

import org.jspecify.annotations.NullMarked;
