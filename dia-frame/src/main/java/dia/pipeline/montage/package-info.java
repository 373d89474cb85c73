/** Where chips lie on the sky, and how several are joined into one image. */
@NullMarked
package dia.pipeline.montage;

import org.jspecify.annotations.NullMarked;
