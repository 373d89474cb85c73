/** Where and when a frame was taken, and what follows from that: barycentric time and airmass. */
@NullMarked
package dia.pipeline.ephemeris;

import org.jspecify.annotations.NullMarked;
