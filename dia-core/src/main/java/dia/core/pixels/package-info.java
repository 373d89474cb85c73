/** Which pixels of a pair are usable, and the model and its variance along a row of them. */
@NullMarked
package dia.core.pixels;

import org.jspecify.annotations.NullMarked;
