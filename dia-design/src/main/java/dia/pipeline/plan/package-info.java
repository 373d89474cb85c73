/** The design stage: what it is asked, and the plan of a fit that it returns. */
@NullMarked
package dia.pipeline.plan;

import org.jspecify.annotations.NullMarked;
