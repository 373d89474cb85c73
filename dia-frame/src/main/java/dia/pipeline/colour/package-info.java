/** The frames of colour cameras, as three filters. */
@NullMarked
package dia.pipeline.colour;

import org.jspecify.annotations.NullMarked;
