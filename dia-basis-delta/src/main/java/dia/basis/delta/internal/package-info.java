/** Offers the delta bases to a configuration. Not for use from other code. */
@NullMarked
package dia.basis.delta.internal;

import org.jspecify.annotations.NullMarked;
