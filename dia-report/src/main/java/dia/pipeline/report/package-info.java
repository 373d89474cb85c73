/** The HTML report of a pair or a series: one file, which needs no other and no network. */
@NullMarked
package dia.pipeline.report;

import org.jspecify.annotations.NullMarked;
