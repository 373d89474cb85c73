/** Point-source photometry on the reference and on differences. Positions are in pixels from 0. */
@NullMarked
package dia.pipeline.photometry;

import org.jspecify.annotations.NullMarked;
