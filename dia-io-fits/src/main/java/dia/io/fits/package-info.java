/** The FITS image format, after version 4.0 of the standard. */
@NullMarked
package dia.io.fits;

import org.jspecify.annotations.NullMarked;
