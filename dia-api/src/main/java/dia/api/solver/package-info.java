/** The extension point for solving the normal equations. */
@NullMarked
package dia.api.solver;

import org.jspecify.annotations.NullMarked;
