/** The extension point for how the model varies across the frame. */
@NullMarked
package dia.api.variation;

import org.jspecify.annotations.NullMarked;
