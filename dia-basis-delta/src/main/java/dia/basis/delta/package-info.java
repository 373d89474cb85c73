/** Bases whose functions are constant on a set of kernel pixels. */
@NullMarked
package dia.basis.delta;

import org.jspecify.annotations.NullMarked;
