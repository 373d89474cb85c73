/** Photometry of listed sources on a single difference. */
@NullMarked
package dia.pipeline.forced;

import org.jspecify.annotations.NullMarked;
