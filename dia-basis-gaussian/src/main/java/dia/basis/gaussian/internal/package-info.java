/** Offers the Gaussian basis to a configuration. Not for use from other code. */
@NullMarked
package dia.basis.gaussian.internal;

import org.jspecify.annotations.NullMarked;
