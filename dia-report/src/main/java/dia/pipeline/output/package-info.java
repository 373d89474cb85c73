/** Writing files so that each appears whole or not at all, and no input is lost. */
@NullMarked
package dia.pipeline.output;

import org.jspecify.annotations.NullMarked;
