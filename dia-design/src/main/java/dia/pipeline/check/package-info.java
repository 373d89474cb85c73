/** Checks a solution against independent fits on stamps, as in section 4.2 of Bramich et al. 2013. */
@NullMarked
package dia.pipeline.check;

import org.jspecify.annotations.NullMarked;
