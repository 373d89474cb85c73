/** From fluxes to standard magnitudes: bands, and zero points from stars or from a header. */
@NullMarked
package dia.pipeline.magnitudes;

import org.jspecify.annotations.NullMarked;
