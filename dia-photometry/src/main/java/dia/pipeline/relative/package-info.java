/** Relative photometry: a flux as a share of its usual level, against comparison stars and the conditions. */
@NullMarked
package dia.pipeline.relative;

import org.jspecify.annotations.NullMarked;
