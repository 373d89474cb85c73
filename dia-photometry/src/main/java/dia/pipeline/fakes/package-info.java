/** Fake sources, which show what a subtraction finds and how well it measures it. */
@NullMarked
package dia.pipeline.fakes;

import org.jspecify.annotations.NullMarked;
