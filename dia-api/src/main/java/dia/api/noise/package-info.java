/** The extension point for noise models. */
@NullMarked
package dia.api.noise;

import org.jspecify.annotations.NullMarked;
