/** The extension point for image formats. */
@NullMarked
package dia.api.io;

import org.jspecify.annotations.NullMarked;
