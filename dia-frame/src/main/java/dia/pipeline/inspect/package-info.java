/** What one frame's pixels say about its sky, noise, stars, seeing and defects. Start at {@link Inspector}. */
@NullMarked
package dia.pipeline.inspect;

import org.jspecify.annotations.NullMarked;
