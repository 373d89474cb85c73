/** The threads, progress and cancellation that a caller lends to a long computation. */
@NullMarked
package dia.core.run;

import org.jspecify.annotations.NullMarked;
