/** Ranks the frames of one field by their worth for a reference. */
@NullMarked
package dia.pipeline.ranking;

import org.jspecify.annotations.NullMarked;
