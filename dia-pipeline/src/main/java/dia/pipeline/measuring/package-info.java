/** Hands differences to the stages of photometry and detection, and their results to that of tables. */
@NullMarked
package dia.pipeline.measuring;

import org.jspecify.annotations.NullMarked;
