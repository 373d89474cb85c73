/** Positions on the sky, and the world coordinate systems that tie them to pixels. */
@NullMarked
package dia.pipeline.wcs;

import org.jspecify.annotations.NullMarked;
