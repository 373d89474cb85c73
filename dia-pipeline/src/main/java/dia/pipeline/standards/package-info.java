/** What a star catalogue gives a job: a WCS for its frames, and a zero point for each filter. */
@NullMarked
package dia.pipeline.standards;

import org.jspecify.annotations.NullMarked;
