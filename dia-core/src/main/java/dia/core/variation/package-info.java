/** The stock spatial variations: polynomials, and cubic splines on even knots. */
@NullMarked
package dia.core.variation;

import org.jspecify.annotations.NullMarked;
