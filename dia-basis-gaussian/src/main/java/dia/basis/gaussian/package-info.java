/** Bases of Gaussians times polynomials. */
@NullMarked
package dia.basis.gaussian;

import org.jspecify.annotations.NullMarked;
