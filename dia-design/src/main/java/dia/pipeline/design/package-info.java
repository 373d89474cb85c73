/** The built-in design: chooses the kernel, the degrees and the pixels of a fit by cross-validation on the stars. */
@NullMarked
package dia.pipeline.design;

import org.jspecify.annotations.NullMarked;
