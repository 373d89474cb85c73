/** Puts frames on one grid, flux scale and sky, and combines them into one. */
@NullMarked
package dia.pipeline.coadd;

import org.jspecify.annotations.NullMarked;
