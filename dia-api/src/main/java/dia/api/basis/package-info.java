/** The extension point for kernel basis sets. */
@NullMarked
package dia.api.basis;

import org.jspecify.annotations.NullMarked;
