/** Judges how well a subtraction went. */
@NullMarked
package dia.pipeline.verdict;

import org.jspecify.annotations.NullMarked;
