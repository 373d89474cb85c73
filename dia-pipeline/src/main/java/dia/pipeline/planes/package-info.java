/** Masks and maps of the noise that come in files of their own. */
@NullMarked
package dia.pipeline.planes;

import org.jspecify.annotations.NullMarked;
