/** The patches of sky that a polynomial background cannot follow. */
@NullMarked
package dia.pipeline.background;

import org.jspecify.annotations.NullMarked;
