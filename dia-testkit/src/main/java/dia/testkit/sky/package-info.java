/** A seeded sky simulator with known truth. Positions are 0-based pixels, and fluxes are in ADU. */
@NullMarked
package dia.testkit.sky;

import org.jspecify.annotations.NullMarked;
