/** Plate solving: where a frame lies among the stars of a catalogue. */
@NullMarked
package dia.pipeline.astrometry;

import org.jspecify.annotations.NullMarked;
