/** What the detection stage is handed. */
@NullMarked
package dia.pipeline.search;

import org.jspecify.annotations.NullMarked;
