/** What a frame's header says about the detector and the exposure, under the spellings in use. */
@NullMarked
package dia.pipeline.header;

import org.jspecify.annotations.NullMarked;
