/** The stock pixel selectors. */
@NullMarked
package dia.core.selection;

import org.jspecify.annotations.NullMarked;
