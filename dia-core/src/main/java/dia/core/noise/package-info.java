/** The stock noise models. */
@NullMarked
package dia.core.noise;

import org.jspecify.annotations.NullMarked;
