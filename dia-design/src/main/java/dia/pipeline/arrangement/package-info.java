/** Gives two aligned frames their roles in a fit, and turns the fit's result back into target minus reference. */
@NullMarked
package dia.pipeline.arrangement;

import org.jspecify.annotations.NullMarked;
