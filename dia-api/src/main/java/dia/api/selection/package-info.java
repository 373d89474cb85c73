/** The extension point for choosing the pixels that are fitted. */
@NullMarked
package dia.api.selection;

import org.jspecify.annotations.NullMarked;
