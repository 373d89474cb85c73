/** The photometry stage: what it may ask of a difference and its reference, and the fluxes that it returns. */
@NullMarked
package dia.pipeline.flux;

import org.jspecify.annotations.NullMarked;
