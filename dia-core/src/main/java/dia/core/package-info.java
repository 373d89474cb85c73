/** Fits a kernel and a background that match a reference to a target, and subtracts it. */
@NullMarked
package dia.core;

import org.jspecify.annotations.NullMarked;
