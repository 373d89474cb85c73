/** Builds and solves the normal equations. */
@NullMarked
package dia.core.equations;

import org.jspecify.annotations.NullMarked;
