/** Solvers for the normal equations. */
@NullMarked
package dia.solver.ojalgo;

import org.jspecify.annotations.NullMarked;
