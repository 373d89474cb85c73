/** What a search for changes hands to its user. */
@NullMarked
package dia.pipeline.candidates;

import org.jspecify.annotations.NullMarked;
