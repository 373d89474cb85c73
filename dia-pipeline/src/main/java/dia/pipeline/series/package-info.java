/** From many frames of one field to light curves and candidates, in passes that keep their results in a store. */
@NullMarked
package dia.pipeline.series;

import org.jspecify.annotations.NullMarked;
