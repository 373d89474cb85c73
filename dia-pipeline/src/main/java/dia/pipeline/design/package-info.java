/** Chooses the kernel, the degrees and the pixels of a fit from the frames themselves, and judges the result. */
@NullMarked
package dia.pipeline.design;

import org.jspecify.annotations.NullMarked;
