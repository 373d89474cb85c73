/** Where one frame lies on another, and putting it there. Start at {@link Aligner}. */
@NullMarked
package dia.pipeline.align;

import org.jspecify.annotations.NullMarked;
