/** The chips of a file, and the part of a reference that each of them needs. */
@NullMarked
package dia.pipeline.mosaic;

import org.jspecify.annotations.NullMarked;
