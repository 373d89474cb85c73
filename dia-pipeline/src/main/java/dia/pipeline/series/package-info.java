/** From many frames of one field to light curves and candidates, in a folder that a later run can add to. */
@NullMarked
package dia.pipeline.series;

import org.jspecify.annotations.NullMarked;
